/* Which types have which classes.
 *
 * Noninterference rests on this file: comparing and showing are pure, so a type whose values keep
 * something behind a label must have no class, and nor must a type that holds one. */
#include "types/type.h"

const ClassInfo CLASS_INFO[CLASS_COUNT] = {
    {"Base", HAS_BASE, HAS_BASE | HAS_EQ | HAS_SHOW},
    {"Enum", HAS_ENUM, HAS_ENUM | HAS_EQ | HAS_ORD},
    {"Ord", HAS_ORD, HAS_ORD | HAS_EQ},
    {"Eq", HAS_EQ, HAS_EQ},
    {"Show", HAS_SHOW, HAS_SHOW},
};

#define OF_REFERENCES \
    "what a reference holds, and which one it is, may be secret; only the monitor looks at it"

const TypeInfo TYPE_INFO[TYPE_KIND_COUNT] = {
    [TYPE_UNIT] = {"()", 0, DERIVABLE | HAS_BASE, NULL},
    [TYPE_BOOL] = {"Bool", 0, DERIVABLE | HAS_BASE, NULL},
    [TYPE_INT] = {"Int", 0, DERIVABLE | HAS_BASE | HAS_ENUM, NULL},
    [TYPE_STRING] = {"String", 0, DERIVABLE | HAS_BASE, NULL},
    [TYPE_LABEL] = {"Label", 0, HAS_EQ | HAS_SHOW | HAS_BASE, NULL},
    [TYPE_CHAR] = {"Char", 0, DERIVABLE | HAS_ENUM, NULL},
    [TYPE_REFS] = {"Refs", 0, 0, "which references a bag holds may be secret"},
    [TYPE_LIO] = {"LIO", 1, 0, "an action has no result until it is run under the monitor"},
    [TYPE_LABELED] = {"Labeled", 1, 0,
                      "showing or comparing a labeled value would reveal its content without "
                      "raising the current label"},
    [TYPE_REF_FI] = {"RefFI", 1, 0, OF_REFERENCES},
    [TYPE_REF_FS] = {"RefFS", 1, 0, OF_REFERENCES},
    [TYPE_PRIVILEGE] = {"Priv", 0, 0, "a privilege can only be used"},
    [TYPE_MVAR] = {"LMVar", 1, 0, OF_REFERENCES},
    [TYPE_RESULT] = {"LabeledResult", 1, 0,
                     "only `lWait` looks at a thread's result, and it raises the current label"},
    [TYPE_FUNCTION] = {"->", 2, 0, "a function can only be called: nothing looks inside it"},
    [TYPE_LIST] = {"[]", 1, DERIVABLE, NULL},
    [TYPE_TUPLE] = {",", 2, DERIVABLE, NULL},
};

const ClassInfo *class_among(Classes classes)
{
    const ClassInfo *info = CLASS_INFO;
    while (info + 1 < CLASS_INFO + CLASS_COUNT && !(info->itself & classes))
        info++;
    return info;
}

Classes type_classes(const Type *type)
{
    while (type->link)
        type = type->link;
    if (type->kind == TYPE_VARIABLE || type->kind == TYPE_RIGID)
        return type->classes;
    return type->kind == TYPE_DATA ? type->declared->derived : TYPE_INFO[type_kind(type)].classes;
}

/* Of all lists, only String is Base. */
static bool narrow_to_string(Typing *typing, Type *list)
{
    Type *element = type_resolve(list->arguments[0]);
    if (element->kind != TYPE_VARIABLE || (element->classes & HAS_BASE))
        return true;
    element->link = type_new(typing, TYPE_CHAR, NULL, NULL);
    return element->link != NULL;
}

bool type_require_at(Typing *typing, Type *type, Classes classes, unsigned depth)
{
    type = type_resolve(type);
    if (!type_visit(typing, depth))
        return false;
    if (type->kind == TYPE_VARIABLE) {
        type->classes |= classes;
        return true;
    }
    if (type->kind == TYPE_LIST && (classes & HAS_BASE) && !narrow_to_string(typing, type))
        return false;
    Classes lacking = classes & (Classes)~type_classes(type);
    if (lacking) {
        typing->problem = TYPE_LACKS_CLASS;
        typing->culprit = type;
        typing->lacking = class_among(lacking);
        return false;
    }
    for (uint32_t i = 0; i < type->count; i++)
        if ((type->kind != TYPE_DATA || type->declared->holds[i]) &&
            !type_require_at(typing, type->arguments[i], classes & DERIVABLE, depth + 1))
            return false;
    return true;
}

bool type_require(Typing *typing, Type *type, Classes classes)
{
    typing->visits = 0;
    return type && type_require_at(typing, type, classes, 0);
}
