"""Answers for cryptography, which is given certificates. The protocol is in ../programs.ts."""

import sys
import warnings

from cryptography import x509

warnings.simplefilter("ignore")


def answer(task, data):
    if task == "parse":
        return x509.Name.from_rfc4514_string(data.decode()).public_bytes()
    return x509.load_der_x509_certificate(data).subject.rfc4514_string().encode()


for line in sys.stdin.readlines():
    task, _, digits = line.strip().partition(" ")
    try:
        print(answer(task, bytes.fromhex(digits)).hex())
    except Exception:
        print("-")
