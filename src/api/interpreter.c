/* Making an interpreter, loading into it, and its diagnostics. */
#include "api/interpreter.h"

#include "base/bounds.h"
#include "base/decode.h"
#include "core/beyond_paper.h"
#include "core/secrets.h"
#include "explain/explain.h"
#include "imp/imp.h"
#include "report/rule_list.h"

#include <stdlib.h>

enum { MOST_DIAGNOSTICS_KEPT = 100 };

liofs_options liofs_default_options(void)
{
    return (liofs_options){.max_steps = LIOFS_NO_LIMIT,
                           .max_memory_mib = DEFAULT_MEMORY_MIB,
                           .max_work = LIOFS_NO_LIMIT};
}

static void keep_string(liofs_interpreter *lio, const char **text)
{
    if (*text)
        *text = arena_copy(&lio->arena, *text, strlen(*text));
}

liofs_interpreter *liofs_new(const liofs_options *options)
{
    liofs_interpreter *lio = calloc(1, sizeof *lio);
    if (!lio)
        return NULL;
    lio->options = options ? *options : liofs_default_options();
    lio->memory.limit = SIZE_MAX / 2;
    lio->arena.memory = lio->held.memory = &lio->memory;
    lio->diagnostics =
        (Diagnostics){.memory = &lio->memory, .style = {lio->options.ascii, lio->options.color}};
    lio->settings = (RunSettings){
        .observer = NO_LABEL,
        .max_steps = lio->options.max_steps,
        .max_work = lio->options.max_work == LIOFS_NO_LIMIT ? 0 : lio->options.max_work,
        .interrupt = lio->options.interrupt,
        .reports_slow_run = lio->options.reports_slow_runs};
    keep_string(lio, &lio->options.lattice);
    keep_string(lio, &lio->options.variant);
    keep_string(lio, &lio->options.observer);
    keep_string(lio, &lio->options.clearance);
    keep_string(lio, &lio->options.start);
    if (lio->options.max_memory_mib < lio->memory.limit / MEBIBYTE)
        lio->memory.limit = (size_t)lio->options.max_memory_mib * MEBIBYTE;
    if (!lio->memory.failure)
        return lio;
    liofs_free(lio);
    return NULL;
}

void unload(liofs_interpreter *lio)
{
    session_free(&lio->repl.session);
    buffer_free(&lio->repl.pending);
    stepper_free(&lio->stepper);
    run_free(&lio->run);
    program_free(&lio->program);
}

void liofs_free(liofs_interpreter *lio)
{
    if (!lio)
        return;
    unload(lio);
    diagnostics_free(&lio->diagnostics);
    vector_free(&lio->memory, &lio->catalog);
    arena_free(&lio->arena);
    arena_free(&lio->held);
    free(lio);
}

static void write_error(const liofs_interpreter *lio, const char *text)
{
    if (lio->options.errors.write)
        lio->options.errors.write(lio->options.errors.context, text, strlen(text));
}

void deliver_diagnostics(liofs_interpreter *lio)
{
    Diagnostics *diagnostics = &lio->diagnostics;
    if (lio->memory.failure)
        return;
    for (; diagnostics->delivered < diagnostics->list.count; diagnostics->delivered++)
        write_error(lio, buffer_text(&diagnostics->list.items[diagnostics->delivered].text));
    diagnostics_truncate(diagnostics, MOST_DIAGNOSTICS_KEPT);
}

bool deliver_as_listener(void *lio)
{
    deliver_diagnostics(lio);
    return true;
}

static liofs_limit limit_of_ending(Ending ending)
{
    switch (ending) {
    case END_STEP_LIMIT:
        return LIOFS_LIMIT_STEPS;
    case END_WORK_LIMIT:
        return LIOFS_LIMIT_WORK;
    case END_CIRCULAR:
        return LIOFS_LIMIT_CIRCULAR;
    case END_NO_MEMORY:
        return LIOFS_LIMIT_MEMORY;
    case END_INTERRUPTED:
        return LIOFS_LIMIT_INTERRUPT;
    default:
        return LIOFS_LIMIT_SIZE;
    }
}

liofs_status status_of_run(liofs_interpreter *lio, Run *run)
{
    liofs_status status = run_result(run).status;
    if (status == LIOFS_LIMIT)
        lio->run_limit = view_erases(&run->view) && run->ending != END_INTERRUPTED
                             ? LIOFS_LIMIT_HIDDEN
                             : limit_of_ending(run->ending);
    return status;
}

liofs_limit liofs_limit_met(const liofs_interpreter *lio)
{
    return lio ? lio->limit_met : LIOFS_LIMIT_NONE;
}

liofs_status conclude_call(liofs_interpreter *lio, liofs_status status)
{
    if (!lio)
        return LIOFS_REJECTED;
    arena_free(&lio->held);
    MemoryFailure failure = lio->memory.failure;
    lio->limit_met = failure && !lio->run_limit ? LIOFS_LIMIT_MEMORY : lio->run_limit;
    lio->run_limit = LIOFS_LIMIT_NONE;
    if (failure) {
        /* Whatever was being built is incomplete, so none of it may be used again. */
        unload(lio);
        memory_forgive(&lio->memory);
        diagnostics_truncate(&lio->diagnostics, lio->diagnostics.delivered);
        explain_memory(&lio->memory, failure, false, &lio->diagnostics);
    }
    if (lio->memory.failure) {
        memory_forgive(&lio->memory);
        diagnostics_truncate(&lio->diagnostics, lio->diagnostics.delivered);
        write_error(lio, "liofs: error: out of memory\n");
    }
    deliver_diagnostics(lio);
    return failure ? LIOFS_LIMIT : status;
}

Sink open_sink(liofs_interpreter *lio, liofs_writer writer)
{
    return (Sink){
        .writer = writer, .style = lio->diagnostics.style, .pending = buffer_new(&lio->memory)};
}

liofs_status close_sink(liofs_interpreter *lio, Sink *sink, liofs_status status)
{
    bool written = sink_flush(sink);
    buffer_free(&sink->pending);
    status = conclude_call(lio, status);
    return written ? status : LIOFS_WRITE_FAILED;
}

bool require_program(liofs_interpreter *lio)
{
    return lio && (lio->program.main ||
                   report_error(&lio->diagnostics, (Span){0}, "no program is loaded"));
}

static Edits *edits_of(liofs_interpreter *lio)
{
    if (!lio->edits)
        lio->settings.variants.edits = lio->edits = arena_new(&lio->arena, Edits);
    return lio->edits;
}

liofs_status liofs_edit_rules(liofs_interpreter *lio, const char *name, const void *bytes,
                              size_t size)
{
    if (!lio || !name || (!bytes && size))
        return LIOFS_REJECTED;
    const Source *source =
        source_decode(&lio->arena, &lio->diagnostics, name, bytes ? bytes : "", size);
    unload(lio);
    return conclude_call(
        lio, ok_or_rejected(source && edits_of(lio) &&
                            edits_read(lio->edits, &lio->arena, source, NULL, &lio->diagnostics)));
}

static bool add_variant(liofs_interpreter *lio, const char *name)
{
    Variant variant = variant_find(name);
    if (variant == NO_VARIANT)
        return report_unknown_rule(&lio->diagnostics, name, false);
    if (variants_have(lio->settings.variants, variant))
        return true;
    Variant rival = variant_rival(lio->settings.variants, variant);
    if (rival != NO_VARIANT)
        return report_error(&lio->diagnostics, (Span){0},
                            "the variants %s and %s replace the same rule, so only one can apply",
                            variant_name(rival).text, name);
    if (!edits_of(lio) || !edits_add_variant(lio->edits, &lio->arena, variant, &lio->diagnostics))
        return false;
    lio->settings.variants = variants_with(lio->settings.variants, variant);
    return true;
}

bool choose_variant(liofs_interpreter *lio)
{
    Buffer name = buffer_new(&lio->memory);
    bool ok = true;
    for (const char *rest = lio->options.variant; ok && rest;) {
        size_t length = strcspn(rest, ",");
        buffer_add_bytes(buffer_clear(&name), rest, length);
        ok = add_variant(lio, buffer_text(&name));
        rest = rest[length] ? rest + length + 1 : NULL;
    }
    buffer_free(&name);
    return ok;
}

static bool choose_observer(liofs_interpreter *lio)
{
    Lattice *lattice = lio->program.lattice;
    const char *text = lio->options.observer;
    lio->settings.observer = text ? lattice_parse(lattice, text) : NO_LABEL;
    if (lio->settings.observer != NO_LABEL)
        return program_hide_inputs(&lio->program, lio->settings.observer);
    return !text || report_error(&lio->diagnostics, (Span){0}, "the observer is not a label: %s",
                                 buffer_text(&lattice->refusal));
}

Overrides overrides_of(const liofs_interpreter *lio)
{
    return (Overrides){lio->options.lattice, lio->options.auto_upgrade, lio->options.clearance,
                       lio->options.start};
}

static bool start_afresh(liofs_interpreter *lio)
{
    unload(lio);
    diagnostics_truncate(&lio->diagnostics, 0);
    return choose_variant(lio) &&
           program_start(&lio->program, &lio->memory, &lio->diagnostics, &lio->catalog);
}

bool is_imperative(const liofs_interpreter *lio, const char *name)
{
    liofs_language language = lio->options.language;
    return language == LIOFS_BY_FILE_NAME ? is_imp_file_name(name) : language == LIOFS_IMP;
}

bool load_source(liofs_interpreter *lio, Source *source)
{
    Program *program = &lio->program;
    Source *with_inputs = program->task ? program->task : source;
    bool imperative = is_imperative(lio, with_inputs->name);
    if (lio->options.observer && !hide_likely_inputs(program, with_inputs, !imperative))
        return false;
    return (imperative ? imp_load : program_load)(program, source, overrides_of(lio)) &&
           edits_fit_lattice(lio->edits, program->lattice, &lio->diagnostics) &&
           choose_observer(lio) && (!lio->options.paper || program_keeps_to_paper(program));
}

static Source *add_file(liofs_interpreter *lio, liofs_file file)
{
    return program_add_source(&lio->program, file.name, file.bytes, file.size);
}

/* `task` may be NULL. */
static liofs_status load_file(liofs_interpreter *lio, liofs_file *task, liofs_file file)
{
    if (!hold_file(lio, &file) || (task && !hold_file(lio, task)))
        return conclude_call(lio, LIOFS_REJECTED);
    bool ok = start_afresh(lio);
    if (ok && task) {
        lio->program.task = add_file(lio, *task);
        ok = lio->program.task != NULL;
    }
    Source *source = ok ? add_file(lio, file) : NULL;
    arena_free(&lio->held);
    ok = source && load_source(lio, source);
    if (!ok)
        unload(lio);
    return conclude_call(lio, ok_or_rejected(ok));
}

liofs_status liofs_load(liofs_interpreter *lio, const char *name, const void *bytes, size_t size)
{
    return load_file(lio, NULL, (liofs_file){name, bytes, size});
}

liofs_status liofs_load_answer(liofs_interpreter *lio, liofs_file task, liofs_file answer)
{
    return load_file(lio, &task, answer);
}

liofs_status liofs_set_input(liofs_interpreter *lio, const char *name, const char *literal)
{
    if (!hold_text(lio, &name, "name") || !hold_text(lio, &literal, "literal"))
        return conclude_call(lio, LIOFS_REJECTED);
    liofs_restart(lio);
    return conclude_call(lio, ok_or_rejected(require_program(lio) &&
                                             program_set_input(&lio->program, name, literal)));
}

size_t liofs_diagnostic_count(const liofs_interpreter *lio)
{
    return lio ? lio->diagnostics.list.count : 0;
}

liofs_diagnostic liofs_get_diagnostic(const liofs_interpreter *lio, size_t index)
{
    if (index >= liofs_diagnostic_count(lio))
        return (liofs_diagnostic){0};
    const Diagnostic *diagnostic = &lio->diagnostics.list.items[index];
    return (liofs_diagnostic){diagnostic->severity == SEVERITY_ERROR, diagnostic->position.line,
                              diagnostic->position.column, buffer_text(&diagnostic->message),
                              buffer_text(&diagnostic->text)};
}
