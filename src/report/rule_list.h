/* What `liofs rules` prints. */
#ifndef LIOFS_REPORT_RULE_LIST_H
#define LIOFS_REPORT_RULE_LIST_H

#include "base/diagnostic.h"
#include "base/sink.h"
#include "eval/edits/edit.h"

/* `edits` may be NULL. */
void write_rule_list(Sink *sink, const Edits *edits);
/* False, after reporting it, if no rule or variant has that name. */
bool write_rule(Sink *sink, const Edits *edits, const char *name, Diagnostics *diagnostics);
/* Reports that `name` is not a variant, or, if `or_rule`, neither that nor a rule. */
bool report_unknown_rule(Diagnostics *diagnostics, const char *name, bool or_rule);

#endif
