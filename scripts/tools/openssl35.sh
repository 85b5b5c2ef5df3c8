#!/usr/bin/env bash
# Unpacks the openssl command of Debian 13, which is 3.5, with the C library that it needs. Nothing
# is installed: scripts/tools/debian13/openssl then runs it. It uses the mirror of apt's own sources.
set -euo pipefail
target=$(cd "$(dirname "$0")" && pwd)/debian13
[ -x "$target/openssl" ] && exit 0

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir -p lists/partial none
touch status

first_mirror() {
  cat /etc/apt/sources.list.d/debian.sources /etc/apt/sources.list 2>/dev/null |
    sed -nE 's/^(URIs:|deb( \[.*\])?) +([^ ]+).*/\3/p' | sed -n 1p
}

apt_get() {
  apt-get -qq -o Dir::Etc::SourceList="$work/sources" -o Dir::Etc::SourceParts="$work/none" \
    -o Dir::State::Lists="$work/lists" -o Dir::State::status="$work/status" -o Dir::Cache="$work" \
    -o Acquire::Languages=none -o APT::Sandbox::User="$(id -un)" "$@"
}

keyring=/usr/share/keyrings/debian-archive-keyring.gpg
echo "deb [signed-by=$keyring] $(first_mirror || true) trixie main" >sources
apt_get update
apt_get download openssl libssl3t64 openssl-provider-legacy libc6 libzstd1 zlib1g
mkdir -p "$target"
for package in *.deb; do dpkg --extract "$package" "$target"; done

cat >"$target/openssl" <<'END'
#!/bin/sh
root=${0%/*}
lib=$root/usr/lib/x86_64-linux-gnu
export OPENSSL_CONF="${OPENSSL_CONF:-/dev/null}" OPENSSL_MODULES="$lib/ossl-modules"
exec "$lib/ld-linux-x86-64.so.2" --library-path "$lib" "$root/usr/bin/openssl" "$@"
END
chmod +x "$target/openssl"
