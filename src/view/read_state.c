/* Reads back the parts of a thread's term that are not code: its focus and its frames. */
#include "view/reading.h"
#include "view/record.h"

static Syntax *read_pending_call(Reader *reader, const Focus *focus)
{
    size_t count = BUILTINS[focus->builtin].arity;
    /* What toLabeled-exit hands to `label` was computed under that label. */
    bool hidden = focus->builtin == BUILTIN_LABEL && !view_sees(reader->view, focus->first->label);
    Syntax *arguments[2] = {NULL, NULL};
    reader->budget--;
    if (focus->builtin == BUILTIN_FIX && recursive_binder(focus->first->code))
        return naming_use(&reader->naming, recursive_binder(focus->first->code), NULL);
    if (count > 0)
        arguments[0] = read_term(reader, focus->first);
    if (count > 1)
        arguments[1] = hidden ? make_verbatim(reader, ERASED) : read_term(reader, focus->second);
    const Binder *privilege = privilege_in_use(reader->view, focus);
    if (privilege && privileged_form(focus->builtin) != BUILTIN_COUNT)
        return make_privileged_call(reader, focus->builtin, focus->code,
                                    naming_use(&reader->naming, privilege, NULL), arguments, count);
    return make_call(reader, focus->builtin, focus->code, arguments, count);
}

static Syntax *read_focus(Reader *reader, const Focus *focus)
{
    switch (focus->kind) {
    case FOCUS_CODE:
        return read_closure(reader, focus->code, focus->env);
    case FOCUS_VALUE:
        return read_term(reader, focus->first);
    case FOCUS_RESULT:
        return make_application(reader, NULL, make_verbatim(reader, "LIO"),
                                read_term(reader, focus->first));
    case FOCUS_MATCH:
        return read_match(reader, focus->code, (Place){focus->env, NULL},
                          &(Progress){focus->code->match, focus->first, NO_PLACE, NULL});
    default:
        return read_pending_call(reader, focus);
    }
}

Syntax *read_matched(Reader *reader, const Focus *focus, uint32_t subject)
{
    return read_subject(reader, &(Progress){focus->code->match, focus->first, NO_PLACE, NULL},
                        focus->env, subject);
}

static Syntax *plug_match(Reader *reader, const Frame *frame, Syntax *inner)
{
    const Match *match = frame->code->match;
    return read_match(reader, frame->code, (Place){frame->env, NULL},
                      &(Progress){match, frame->term, match->tests[frame->index].place, inner});
}

static Syntax *plug_operand(Reader *reader, const Frame *frame, const Frame *outer, Syntax *inner)
{
    if (frame->code->privileged && outer && outer->kind == FRAME_PRIVILEGE)
        reader->privilege = privilege_named(reader->view, frame->code, outer->label);
    Syntax *call =
        read_with_hole(reader, frame->code, frame->env, frame->index, inner, frame->term);
    reader->privilege = NULL;
    return call;
}

/* `outer` is the frame around `frame`, or NULL. */
static Syntax *plug(Reader *reader, const Frame *frame, const Frame *outer, Syntax *inner)
{
    switch (frame->kind) {
    case FRAME_UPDATE:
        return inner;
    case FRAME_MATCH:
        return plug_match(reader, frame, inner);
    case FRAME_FALLBACK:
        return read_fallback(reader, frame, inner);
    case FRAME_TRY:
        return frame->code->parts[1]->kind == CODE_FAIL
                   ? inner
                   : make_joined(reader, inner, " ",
                                 read_closure(reader, frame->code->parts[1], frame->env));
    case FRAME_WRAP:
        reader->budget--;
        return make_construction(reader, frame->code->index, (Syntax *[]){NULL, inner, NULL});
    case FRAME_SHOW:
    case FRAME_TEXT:
        return read_in_text(reader, frame, outer, inner);
    case FRAME_APPLY:
        if (frame->code->notation == NOTATION_SHAPE)
            return inner;
        reader->budget--;
        return make_application(reader, frame->code, inner, read_term(reader, frame->term));
    case FRAME_TO_LABELED:
        reader->budget -= 2;
        return make_call(reader, BUILTIN_TO_LABELED, frame->code,
                         PARTS(make_label(reader, frame->label), inner));
    case FRAME_WITH_REFS:
        reader->budget--;
        return make_call(reader, BUILTIN_WITH_REFS, frame->code,
                         PARTS(read_term(reader, frame->term), inner));
    case FRAME_PRIVILEGE: /* once that is reduced, the frames inside stand for the whole call */
        return frame->label != NO_LABEL
                   ? inner
                   : read_with_hole(reader, frame->code, frame->env, PRIVILEGE_PART, inner, NULL);
    case FRAME_CLEARANCE: /* a privilege has done its part by then */
        reader->budget -= 2;
        return make_call(reader, BUILTIN_WITH_CLEARANCE,
                         frame->code->privileged ? NULL : frame->code,
                         PARTS(make_label(reader, frame->label), inner));
    case FRAME_OPERAND:
        return plug_operand(reader, frame, outer, inner);
    case FRAME_BAG:
        return read_with_hole(reader, frame->code, frame->env, frame->index, inner, frame->term);
    default:
        return read_with_hole(reader, frame->code, frame->env, frame->kind == FRAME_STRICT_APPLY,
                              inner, NULL);
    }
}

static bool is_let(const Frame *frame)
{
    if (frame->kind != FRAME_APPLY || frame->code->kind != CODE_APPLY)
        return false;
    Notation notation = frame->code->notation;
    return notation == NOTATION_LET || notation == NOTATION_DO ||
           ((notation == NOTATION_GUARD || notation == NOTATION_COMPREHENSION) &&
            frame->code->parts[0]->kind == CODE_LAMBDA);
}

static const Frame *frame_around(const Frame *frames, size_t index)
{
    while (index && frames[index - 1].kind == FRAME_UPDATE)
        index--;
    return index ? &frames[index - 1] : NULL;
}

Syntax *read_in_frame(Reader *reader, const Focus *focus, const Frame *frame)
{
    if (!frame)
        return read_focus(reader, focus);
    if (is_let(frame))
        return read_closure(reader, frame->code, focus->env);
    if (frame->kind == FRAME_APPLY && focus->kind == FOCUS_CODE &&
        focus->code->notation == NOTATION_MISSING)
        reader->applied = focus->code;
    int kept = reader->budget / 3;
    reader->budget -= kept;
    Syntax *inner = read_focus(reader, focus);
    reader->budget += kept;
    return plug(reader, frame, NULL, inner);
}

Syntax *read_caught(Reader *reader, const Focus *failed, const Frame *frame)
{
    Syntax *inner = read_focus(reader, failed);
    if (failed->code != frame->code->parts[0])
        inner = make(
            reader, SYNTAX_PHRASE,
            PARTS(make_verbatim(reader, ELIDED " "), inner, make_verbatim(reader, " " ELIDED)));
    return plug(reader, frame, NULL, inner);
}

Syntax *read_in_frames(Reader *reader, const Frame *frames, size_t count, Syntax *inner)
{
    while (inner && count--)
        inner = plug(reader, &frames[count], frame_around(frames, count), inner);
    return inner;
}

Extent print_in_context(Reader *reader, Buffer *out, const Frame *frames, size_t depth,
                        Syntax *inner)
{
    while (depth && reader->budget > 0 && inner) {
        /* The inner frames matter most, but one must not take everything from the next. */
        int kept = depth > 1 ? reader->budget / 2 : 0;
        reader->budget -= kept;
        depth--;
        inner = plug(reader, &frames[depth], frame_around(frames, depth), inner);
        reader->budget += kept;
    }
    buffer_add(out, depth ? ELIDED " " : "");
    Extent redex = print_flat(out, inner);
    buffer_add(out, depth ? " " ELIDED : "");
    return redex;
}
