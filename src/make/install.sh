#!/bin/sh
# What `make install` and `make uninstall` do.
# Usage: install.sh install|uninstall DESTDIR PREFIX VERSION SOURCE:DESTINATION...
set -eu
umask 022

refuse() {
    echo "error: $1" >&2
    exit 1
}

# Many shells leave the ~ of PREFIX=~/.local as it is, and liofs.pc needs a whole path.
absolute() {
    first=${1%%/*}
    case $first in
    '') folder= ;;
    '~'*[!A-Za-z0-9._-]*) refuse "$first is not a home folder" ;;
    '~'*) eval "folder=$first" ;;
    *) folder=$PWD/$first ;;
    esac
    case $folder in '~'*) refuse "$first is not a home folder" ;; esac
    printf '%s\n' "$folder${1#"$first"}"
}

action=$1 version=$4
stage=$(absolute "$2")
prefix=$(absolute "$3")
target=$stage$prefix
shift 4

# put FILE data|program: standard input becomes the file, whole or not at all, even if it is running.
put() {
    [ -d "${1%/*}" ] || mkdir -p "${1%/*}"
    if ! { cat >"$1.new$$" && { [ "$2" = data ] || chmod 755 "$1.new$$"; } && mv -f "$1.new$$" "$1"; }; then
        rm -f "$1.new$$"
        exit 1
    fi
}

describe_package() {
    printf 'prefix=%s\n' "$prefix" | LC_ALL=C sed "s/[[:blank:]\\\\\"'#]/\\\\&/g"
    sed "s/@VERSION@/$version/" src/share/liofs.pc.in
}

install_files() {
    libraries=whole
    for pair; do
        from=${pair%%:*} to=${pair#*:} kind=data
        case $to in
        bin/*) kind=program ;;
        lib/*.a) [ -f "$from" ] || { libraries=missing && continue; } ;;
        esac
        put "$target/$to" $kind <"$from"
    done
    if [ $libraries = whole ]; then
        describe_package | put "$target/lib/pkgconfig/liofs.pc" data
    else
        echo "Skipped installing the libraries, which could not be built." >&2
    fi
}

remove_files() {
    for pair; do
        shift
        set -- "$@" "$target/${pair#*:}"
    done
    rm -f "$target/lib/pkgconfig/liofs.pc" "$@"
    # rmdir leaves a folder that holds the user's own files.
    for folder in include/liofs share/liofs share/doc/liofs; do
        [ ! -d "$target/$folder" ] || find "$target/$folder" -depth -type d -exec rmdir {} ';' 2>/dev/null || :
    done
}

case $action in
install) install_files "$@" ;;
uninstall) remove_files "$@" ;;
esac
