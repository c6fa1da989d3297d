#!/usr/bin/env bash
# The Windows build, under Wine. Usage: windows.sh LIOFS.EXE GOLDEN_PROGRAM...
# shellcheck disable=SC2016 # the commands are quoted for the shell that runs them
# shellcheck source=tests/cli/harness.sh
exe=$(realpath "$1")
. tests/cli/harness.sh
export root exe goldens=${*:2}
# The overrides keep Wine from offering to fetch .NET and a browser, and from making menu entries.
export WINEPREFIX=${exe%/*}/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LC_ALL=C.UTF-8
unset DISPLAY

# Wine's services inherit the streams of the first program, so that one must not be in a pipe.
mkdir -p "$WINEPREFIX"
wineserver -p
trap 'wineserver -k; rm -rf "$scratch"' EXIT
wine wineboot >/dev/null 2>&1 </dev/null

mkdir bin
cat >bin/liofs <<'END'
#!/usr/bin/env bash
exec timeout 300 wine "$exe" "$@"
END
chmod +x bin/liofs
PATH=$scratch/bin:$PATH

expect 0 ' 0 failed' 'cd "$root" && liofs test --exact $goldens | grep -v "^ok "'
expect 0 ' 0 failed' 'cd "$root" && tests/cli/sessions.sh liofs'

# Replacing a file
echo 'main = output 1' >one.lio
echo stale >one.out
expect 0 'output at L: 1' 'liofs test --update one.lio && cat one.out'
expect 0 'files: one.lio one.out.' 'echo "files: $(echo one.*)."'
expect 1 '' 'grep -c "$(printf "\r")" one.out'
expect 0 '</html>' 'liofs one.lio --html page.html && liofs examples/to-labeled.lio --html page.html && grep -q toLabeled page.html && tail page.html'
expect 2 'error' 'cp one.lio two.lio && liofs two.lio --html .\\TWO.LIO'
expect 0 '' 'cmp one.lio two.lio'

# Paths and folders
mkdir -p class/week.1
cp examples/log.{lio,out} class
cp examples/to-labeled.{lio,out} class/week.1
expect 0 'Labeled H 62400' 'liofs class\\week.1\\to-labeled.lio'
expect 0 '1 passed, 0 failed' 'liofs test --exact class\\log.lio'
expect 0 '1 passed, 0 failed' 'liofs test --exact "Z:${PWD//\//\\}\\class\\log.lio"'
expect 0 '1 passed, 0 failed' 'liofs test class\\week.1'
expect 0 '2 passed, 0 failed' 'liofs test class'

# In text mode, Windows takes the byte 0x1A for the end of the input.
printf 'main = do\n  output 1 -- \032\n  output 2\n' >control-z.lio
expect 0 'output at L: 2' 'cat control-z.lio | liofs -'
expect 0 'output at L: 2' 'liofs - <control-z.lio'
expect 0 'output at L: 1' 'iconv -t UTF-16 one.lio | liofs -'
finish
