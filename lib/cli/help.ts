/** A test keeps this equal to the version in deno.json and package.json. */
export const VERSION = "0.1.0";

export const HELP = `dnprint prints X.509 names exactly as OpenSSL does. It verifies nothing.

Usage:
  dnprint [options] [file ...]     every certificate, request and CRL in the files, or in stdin
  dnprint --name TEXT [options]    a name given as text, in another format
  dnprint x509|req|crl [options]   what openssl writes for the same options

Examples:
  dnprint -nameopt RFC2253 client.pem
  dnprint --json -serial -dates chain.pem bundle.p7b
  dnprint --name '/C=NZ/O=Institute, Harbour/CN=svc' -nameopt RFC2253
  dnprint x509 -in client.pem -noout -subject -issuer -fingerprint -sha256

Fields (the default is the subject, or the issuer of a CRL):
  -subject -issuer -hash -subject_hash -issuer_hash -subject_hash_old -issuer_hash_old
  -serial -startdate -enddate -dates -email -ocsp_uri -ocspid -alias -pubkey -modulus
  -fingerprint         with -sha1 (the default), -md5, -sha256, -sha384 or -sha512
  -checkend SECONDS    exit with 1 if the certificate expires by then

Options (one dash or two):
  -nameopt LIST        the format of names, such as RFC2253, oneline, multiline or compat;
                       repeatable; the default is that of OpenSSL 3.2 and later
  -in FILE, -out FILE  in place of stdin and stdout; a failed run leaves the -out file as it was
  -inform DER|PEM      insist on one form; otherwise it is recognised
  -outform DER|PEM     x509, req and crl: the form of the object written after the fields
  -noout               x509, req and crl: do not write the object
  --json               one JSON object a line, with the attributes of the names
  --from LIST          the format of --name: RFC2253 by default, slashes if it starts with one
  --help, --version

Exit status: 0 on success, 1 for bad input, 2 for wrong usage.
`;
