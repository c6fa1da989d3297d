/* The commands that are one call into another part. */
#include "api/interpreter.h"
#include "base/json.h"
#include "trace/rule_list.h"

static void write_type(Sink *sink, liofs_format format, const Binder *binder)
{
    Buffer type = buffer_new(sink->pending.memory);
    type_show_scheme(&type, binder->type);
    if (format == LIOFS_JSON)
        json_string(&sink->pending, binder->name->text, buffer_text(&type));
    else
        sink_print(sink, "%s :: %s\n", binder->name->text, buffer_text(&type));
    buffer_free(&type);
}

liofs_status liofs_write_types(liofs_interpreter *lio, liofs_format format, liofs_writer out)
{
    if (!require_program(lio))
        return conclude_call(lio, LIOFS_REJECTED);
    Sink sink = open_sink(lio, out);
    const Syntax *block = lio->program.declarations;
    buffer_add(&sink.pending, format == LIOFS_JSON ? "{" : "");
    for (size_t i = 0; i < block->count; i++)
        if (block->parts[i]->binder)
            write_type(&sink, format, block->parts[i]->binder);
    buffer_add(&sink.pending, format == LIOFS_JSON ? "}\n" : "");
    return close_sink(lio, &sink, LIOFS_OK);
}

liofs_status liofs_write_rules(liofs_interpreter *lio, const char *name, liofs_writer out)
{
    Sink sink = open_sink(lio, out);
    if (!name)
        write_rule_list(&sink);
    return close_sink(lio, &sink,
                      ok_or_rejected(!name || write_rule(&sink, name, &lio->diagnostics)));
}
