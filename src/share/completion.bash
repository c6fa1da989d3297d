# shellcheck shell=bash
# Bash completion for liofs. The words come from liofs itself, so they are never out of date.

_liofs() {
    local liofs=$1 word=$2 before=$3 words=''
    [[ $word == = ]] && word=
    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}
    case $before in
    --variant) words=$("$liofs" rules | awk '/^Variants/ { on = 1 } on && /^  [a-z]/ { print $1 }') ;;
    rules) words=$("$liofs" rules | awk '/^  [a-zT]/ { print $1 }') ;;
    --lattice | lattice) words='powerset dc' ;;
    --with) words='paper all exceptions clearance privileges sync' ;;
    --set | --observer | --start | --clearance | --max-steps | --max-memory | --seed | --tests | --hint) return ;;
    --cells | --depth | --threads) return ;;
    --rule) words=$("$liofs" rules | awk '/^Variants/ { exit } /^  [a-z]/ { print $1 ":" }') ;;
    --rules) mapfile -t COMPREPLY < <(compgen -f -- "$word") ;;
    *)
        if [[ $word == -* ]]; then
            words=$("$liofs" --help | grep -o -- '--[a-z][a-z-]*' | sort -u)
        else
            [[ $before == --trace ]] && words='all effects'
            [[ $before == --color ]] && words='always never auto'
            ((COMP_CWORD == 1)) && words="run $("$liofs" --help | sed -n 's/^  liofs \([a-z][a-z]*\).*/\1/p')"
            mapfile -t COMPREPLY < <(compgen -d -- "$word"; compgen -f -- "$word" | grep -E '\.(lio|imp|rules)$')
        fi
        ;;
    esac
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o filenames -F _liofs liofs
