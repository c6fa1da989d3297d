#!/bin/sh
# Installs those of the named Debian packages that are missing.
set -eu

has_criterion() {
    ${PKG_CONFIG:-pkg-config} --exists criterion 2>/dev/null ||
        echo '#include <criterion/criterion.h>' | ${CC:-cc} -E - >/dev/null 2>&1
}

missing=
for package; do
    case $package in
    libcriterion-dev) has_criterion && continue ;;
    pkg-config) command -v pkg-config >/dev/null && continue ;;
    esac
    # shellcheck disable=SC2016 # the format is dpkg's, not the shell's
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get here. Please install your system's equivalent of:$missing" >&2
    case $missing in *criterion*) echo 'With Homebrew, Criterion is: brew install criterion pkg-config' >&2 ;; esac
    exit 1
fi
as_root=
[ "$(id -u)" -eq 0 ] || as_root=sudo
$as_root apt-get update -qq
# shellcheck disable=SC2086 # a list of words
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
