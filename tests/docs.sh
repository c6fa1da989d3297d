#!/usr/bin/env bash
# Runs what the README and the docs show, and compares what it prints. Usage: docs.sh PREFIX [--update]
#
# In a `console` block, each "$ " line is run, and the lines under it are its output. A `haskell`,
# `imp` or `c` block names its file in a comment on its first line, and some command must use it.
# The `sh` blocks build and test liofs itself, so they are run by
# tests/install/install.sh and .ci/run.
# shellcheck disable=SC2016 # the backticks are Markdown
set -u
. tests/tally.sh
root=$PWD prefix=$(realpath "$1") update=${2:-}
export PATH=$prefix/bin:$PATH PKG_CONFIG_PATH=$prefix/lib/pkgconfig
unset CLICOLOR_FORCE FORCE_COLOR
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Prints the page on standard input as it should be.
regenerate() {
    local line block='' file=''
    while IFS= read -r line; do
        if [[ $line == '```'* ]]; then
            block=${line#'```'} file=
        elif [[ $block == console ]]; then
            [[ $line != '$ '* ]] || { printf '%s\n' "$line" && bash -c "${line#'$ '}" 2>&1 </dev/null | sed 's/ *$//'; }
            continue
        elif [[ $block =~ ^(haskell|imp|c)$ ]]; then
            if [[ -z $file ]]; then
                read -r _ file _ <<<"$line"
                [[ $file == *.* ]] && grep -q "^\$ .*$file" "$root/$page" || echo "NO COMMAND USES THIS PROGRAM"
                : >"$file"
            fi
            printf '%s\n' "$line" >>"$file"
        fi
        printf '%s\n' "$line"
    done
}

# Links, paths in the tree and make targets must exist.
broken_references() {
    local target
    grep -o '](\([^):#]*\)' "$page" | cut -c3- | while read -r target; do
        [[ -e $(dirname "$page")/$target ]] || echo "$page links to $target"
    done
    grep -oE '`(src|tests|examples|docs|include)/[A-Za-z0-9_./-]*`' "$page" | tr -d '`' | while read -r target; do
        [[ -e $target ]] || echo "$page names $target"
    done
    grep -oE '(`|^)make [a-z][a-z0-9-]*' "$page" | cut -d' ' -f2 | while read -r target; do
        grep -qE "^([a-z-]+ )*$target( [a-z-]+)*:" Makefile tests/tests.mk || echo "$page names the target $target"
    done
}

for page in README.md docs/*.md; do
    mkdir -p "$scratch/$page.d"
    ln -s "$root/examples" "$scratch/$page.d/examples"
    (cd "$scratch/$page.d" && regenerate <"$root/$page" >"$scratch/$page")
    [[ $update != --update ]] || cp "$scratch/$page" "$page"
    if diff -u "$page" "$scratch/$page" && ! broken_references | grep .; then
        pass
    else
        fail
    fi
done
finish
