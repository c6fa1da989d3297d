#!/usr/bin/env bash
# Installs from the tarball and from a clone, outside the checkout, and uses only what is installed.
# Usage: install.sh TARBALL
# shellcheck disable=SC2016 # the commands are quoted for the shell that runs them
# shellcheck source=tests/cli/harness.sh
tarball=$(realpath "$1")
. tests/cli/harness.sh
unset MAKEFLAGS MAKELEVEL BUILD CFLAGS
export root tarball prefix=$scratch/prefix
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig

expect 0 '' 'tar -xzf "$tarball" && cd liofs-* && make -j2 install PREFIX="$prefix" CFLAGS=-O0'
expect 0 'output at L: 42' '"$prefix/bin/liofs" "$prefix/share/liofs/examples/poison-pill-cured.lio"'
expect 0 ' 0 failed' '"$prefix/bin/liofs" test "$prefix"/share/liofs/examples/*.lio'
expect 0 'exports only liofs_' 'nm -g --defined-only "$prefix"/lib/*.a | awk "NF == 3 { n++; if (\$3 !~ /^liofs_/) bad = bad \$3 } END { print n && !bad ? \"exports only liofs_\" : bad }"'
expect 0 '' 'c++ -Wall -Wextra -pedantic -Werror "$root/tests/install/use.cpp" $(pkg-config --cflags --libs liofs) -o use && ./use'

export own=$prefix/share/liofs/examples/own-lattice
expect 0 '' '(($(wc -l <"$own/compartments.c") < 100))'
expect 0 '' 'cc -std=c11 -Wall -Wextra -pedantic -Werror "$own/compartments.c" $(pkg-config --cflags --libs liofs) -o own'
expect 1 '@[TopSecret Nato Crypto] does not flow to @[TopSecret Nato]' './own "$own/briefing.mls"'
expect 0 'labels: 12' './own lattice compartments'
expect 0 'No leak found' './own ni "$own/briefing.mls"'
expect 1 'LATTICE compartments' './own fuzz --lattice compartments --variant naive --seed 1'

expect 0 '' '[[ -z $(groff -man -ww -z "$prefix/share/man/man1/liofs.1" 2>&1) ]]'
expect 0 '' 'for option in $("$prefix/bin/liofs" --help | grep -o -- "--[a-z][a-z-]*"); do tr -d \\\\ <"$prefix/share/man/man1/liofs.1" | grep -c -- "$option" || exit 1; done'
complete='. "$prefix/share/bash-completion/completions/liofs"; COMP_CWORD=1; _liofs "$prefix/bin/liofs"'
expect 0 '--max-memory --max-steps' "$complete"' --max liofs; echo "${COMPREPLY[@]}"'
expect 0 'check compare' "$complete"' c liofs; echo "${COMPREPLY[@]}"'
expect 0 'unguarded-closure unguarded-admit' "$complete"' ung --variant; echo "${COMPREPLY[@]}"'
expect 0 'liofsAction' 'vim -es -u NONE -i NONE --cmd "set nocp rtp^=$prefix/share/vim/vimfiles | filetype on | syntax on" -c "call search(\"newRef\") | call writefile([synIDattr(synID(line(\".\"), col(\".\"), 1), \"name\")], \"group\") | q" examples/log.lio; cat group'
expect 0 'left: .' 'cd liofs-* && make -s uninstall PREFIX="$prefix" && echo "left: $(find "$prefix" -type f)."'

# Prefixes that mean something to make, the shell, sed or pkg-config.
export odd=$scratch/$'R&D |#1, it\'s "\\n" `x` *%é'
expect 0 'R&D' 'make -C liofs-* install PREFIX="$odd" && "$odd/bin/liofs" --version'
expect 0 '' 'eval "cc liofs-*/examples/own-lattice/compartments.c $(PKG_CONFIG_PATH=$odd/lib/pkgconfig pkg-config --cflags --libs liofs) -o odd"'
expect 0 'left: bin lib share' 'make -C liofs-* uninstall PREFIX="$odd" && ! find "$odd" -type f | grep . && cd "$odd" && echo left: [!i]*'
expect 0 "prefix=$scratch/home/.local" 'HOME=$PWD/home make -C liofs-* install "PREFIX=~/.local" && cat home/.local/lib/pkgconfig/liofs.pc'
expect 0 'prefix=/usr' 'HOME=$PWD/home make -C liofs-* install "DESTDIR=~/stage" PREFIX=/usr && cat home/stage/usr/lib/pkgconfig/liofs.pc'
expect 0 'prefix=/' 'cd liofs-* && make install PREFIX=here && cat here/lib/pkgconfig/liofs.pc'
expect 0 'liofs 0.' 'HOME=$PWD/home make -C liofs-* install PREFIX="\$(HOME)/a\$\$b" && "home/a\$b/bin/liofs" --version'
expect 2 'PREFIX has a $' 'make -C liofs-* install PREFIX="\$HOME/.local"'
expect 2 'not a home folder' 'make -C liofs-* install "PREFIX=~no-such-user/x"'
expect 1 '' 'find liofs-* -name "~*" | grep .'

if [[ -e $root/.git ]]; then
    expect 0 'clang' 'git clone -q "file://$root" clone && make -C clone -j2 V=1 install DESTDIR="$PWD/staged dir" PREFIX=/usr CC=clang CFLAGS=-O0 LDFLAGS=-s | tee log'
    expect 1 '' 'grep -e -Werror log'
    expect 0 'output at L: 42' 'cd clone && eval "$(grep -m 1 "^make.*examples/" README.md)"'
    expect 0 'prefix=/usr' 'cat "staged dir/usr/lib/pkgconfig/liofs.pc"'
    expect 0 'Labeled H 62400' '"staged dir/usr/bin/liofs" "staged dir/usr/share/liofs/examples/to-labeled.lio"'
fi
finish
