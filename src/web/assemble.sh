#!/bin/sh
# Prints the playground as one page, which works from a file as well as from a server.
# Usage: assemble.sh WASM EXAMPLE...
set -eu
here=$(dirname "$0")
wasm=$1
shift

while IFS= read -r line; do
    case $line in
    '@include '*) cat "$here/${line#@include }" ;;
    @data)
        printf '<script id="wasm" type="text/plain">%s</script>\n' "$(base64 <"$wasm")"
        for example; do
            printf '<script class="example" type="text/plain" data-name="%s">%s</script>\n' \
                "${example#examples/}" "$(base64 <"$example")"
        done
        ;;
    *) printf '%s\n' "$line" ;;
    esac
done <"$here/playground.html"
