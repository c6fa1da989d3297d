#include "syntax/builtin.h"

const BuiltinInfo BUILTINS[BUILTIN_COUNT] = {
#define BUILTIN(id, name, category, arity, strict, type) \
    {name, CLASS_##category, arity, strict, type},
#include "syntax/builtins.def"
#undef BUILTIN
};
