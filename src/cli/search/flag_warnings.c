#include "flag_warnings.h"

#include "cli/base/warnings.h"

#include <unistd.h>

/* NULL for grep's own outputs, which ignore context in silence as grep does. */
static const char *flag_for_hit_output(const options *o) {
    switch (o->output) {
    case OUTPUT_HITS: return o->json ? "--json" : "--hits";
    case OUTPUT_HIT_COUNT: return "--count-hits";
    case OUTPUT_BY_PATTERN: return "--count-by-pattern";
    case OUTPUT_RANK: return "--rank";
    default: return NULL;
    }
}

void warn_of_ignored_flags(const options *o) {
    if (o->has_strand && o->strand == HF_BOTH_STRANDS && !o->dna)
        warn_once(WARN_STRAND_IGNORED, "--strand both");

    const char *output = flag_for_hit_output(o);
    if (o->has_context && output) warn_once(WARN_CONTEXT_IGNORED, "%s", output);
}

/* -1 allows an error in agrep, -Z1 in ugrep, and -m 1 in seqkit. Here they mean what they do in
 * grep, which a script may well intend, so this is only for a person at a terminal. */
void warn_of_flags_meant_as_errors(const options *o) {
    if (o->edits != UNSET || o->mismatches != UNSET) return;
    bool has_number = o->has_bare_context && o->context > 0;
    bool has_limit = o->sequences && o->max_count != UNSET && o->max_count > 0;
    if (!(has_number || has_limit) || !isatty(STDERR_FILENO)) return;

    if (has_limit)
        warn_once(WARN_MAX_COUNT_FOR_ERRORS, "-m %zu", o->max_count);
    else if (o->null_after_name)
        warn_once(WARN_NULL_FOR_ERRORS, "-Z%zu", o->context);
    else
        warn_once(WARN_CONTEXT_FOR_ERRORS, "-%zu", o->context);
}
