#!/bin/sh
# Prints the playground as one page, which works from a file as well as from a server.
# Usage: assemble.sh WASM FILE...
set -eu
here=$(dirname "$0")
wasm=$1
shift

while IFS= read -r line; do
    case $line in
    '@include '*) cat "$here/${line#@include }" ;;
    @data)
        printf '<script id="wasm" type="text/plain">%s</script>\n' "$(base64 <"$wasm")"
        for file; do
            printf '<script class="file" type="text/plain" data-path="%s">%s</script>\n' "$file" "$(base64 <"$file")"
        done
        ;;
    *) printf '%s\n' "$line" ;;
    esac
done <"$here/playground.html"
