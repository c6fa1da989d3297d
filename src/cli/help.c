#include "cli/call.h"

static const char COMMANDS[] =
    "liofs runs programs of the LIO-FS calculus: dynamic information-flow control with\n"
    "references whose labels can change.\n"
    "\n"
    "Usage:\n"
    "  liofs [run] FILE            run a .lio or .imp program; - is standard input\n"
    "  liofs check FILE            parse and type-check it, and print the types\n"
    "  liofs test FILE|FOLDER...   compare each program's output with the .out file beside it\n"
    "  liofs step FILE             step through a run, forwards and backwards\n"
    "  liofs repl [FILE]           try definitions and actions one at a time\n"
    "  liofs rules [NAME]          list the rules and variants, or explain one\n"
    "  liofs lattice SPEC          describe a lattice\n"
    "  liofs embed FILE            translate it into flow-insensitive LIO\n"
    "  liofs compare FILE.imp      run it under five policies for label change\n"
    "  liofs ni FILE               look for a leak in one program\n"
    "  liofs fuzz                  look for a leak in the rules\n"
    "  liofs verify                check the rules against every program within a bound\n";

static const char OPTIONS[] =
    "\n"
    "What is run:\n"
    "  --set NAME=LITERAL          replace an input\n"
    "  --lattice SPEC              'L < M < H', powerset or dc; overrides the pragma\n"
    "  --auto-upgrade, --no-auto-upgrade\n"
    "                              override the pragma\n"
    "  --start LABEL               the first current label; overrides the pragma\n"
    "  --clearance LABEL           the first clearance; overrides the pragma\n"
    "  --paper                     reject exceptions, clearance, privileges, MVars and lFork\n"
    "  --variant NAME              swap in rules that are wrong on purpose; may be repeated\n"
    "  --rule 'NAME: CLAUSES'      edit a rule, as in 'writeRef-fs: l := cur'; may be repeated\n"
    "  --rules FILE                read such edits, one to a line\n"
    "  --imp                       read the program as .imp, whatever its name\n"
    "  --max-steps N               stop after N steps\n"
    "  --max-memory MIB            stop at this much memory\n"
    "\n"
    "What is shown:\n"
    "  --trace[=all|effects]       every step, or those that check or change something\n"
    "  --observer LABEL            only what that label may see\n"
    "  --json                      JSON instead of text\n"
    "  --latex                     the trace as LaTeX\n"
    "  --html FILE                 also write the trace as one web page\n"
    "  --core                      the translation of an .imp program, instead of its run\n"
    "  --ascii                     no other characters\n"
    "  --color[=always|never|auto], --no-color\n"
    "                              auto obeys NO_COLOR, CLICOLOR_FORCE and FORCE_COLOR\n"
    "\n"
    "For some commands:\n"
    "  --update                    test: rewrite the .out files that differ\n"
    "  --exact                     test: fail on a difference in explanation, too\n"
    "  --dot                       lattice: draw its Hasse diagram, for Graphviz\n"
    "  --seed N, --tests N         ni, fuzz: where to start, and how much to try\n"
    "  --concurrent, --sequential  fuzz, verify: only programs with threads, or only without\n"
    "  --with LIST                 fuzz, verify: paper, all, or some of\n"
    "                              exceptions,clearance,privileges,sync\n"
    "  --cells N, --depth N, --threads N\n"
    "                              verify: the most cells, nested blocks and threads; 2 of each\n"
    "  --echo                      step, repl: repeat each line read, for a transcript\n"
    "  --help, --version\n"
    "\n"
    "Exit status: 0 fine; 1 a stop, a mismatch or a leak; 2 a wrong call, a rejected program or\n"
    "a failed write; 3 a limit.\n";

int perform_help(const Call *call)
{
    bool written = call->command == COMMAND_VERSION
                       ? write_string(call->out, "liofs " LIOFS_VERSION "\n")
                       : write_string(call->out, COMMANDS) && write_string(call->out, OPTIONS);
    return written ? EXIT_FINE : EXIT_WRONG;
}
