#include "syntax/builtin.h"

const BuiltinInfo BUILTINS[BUILTIN_COUNT] = {
#define BUILTIN(id, name, category, arity, strict, type) \
    {name, CLASS_##category, arity, strict, type, BUILTIN_##id},
#define PRIVILEGED(id, name, arity, type) {name, CLASS_PRIVILEGED, arity, 0, type, BUILTIN_##id},
#include "syntax/builtins.def"
#undef BUILTIN
#undef PRIVILEGED
};
