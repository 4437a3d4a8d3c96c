#include "plan.h"

/* A CRLF text would otherwise have no whole line that matches, and an error at every line's end. */
static bool lines_lose_their_cr(const options *o) {
    bool has_text_lines = !o->raw && !o->hex && !o->null_data && !o->sequences;
    return has_text_lines && (o->whole_line || errors_wanted(o) > 0);
}

/* ---- Loading ---- */

/* The textbook engines search for one string, and a lesson is about the patterns it was given. */
static bool allows_more_spellings(const options *o) {
    switch (o->engine) {
    case HF_ENGINE_NAIVE:
    case HF_ENGINE_DFA:
    case HF_ENGINE_KMP:
    case HF_ENGINE_RABIN_KARP: return false;
    default: return o->explain == EXPLAIN_NOTHING;
    }
}

/* An argument loses what the text loses. A whole line can still have either affix, though: a mark
 * if it is not the first, and a CR if it is the last and has no LF. */
static void choose_affix_rules(pattern_rules *rules, const options *o) {
    if (o->raw || o->hex) return;

    if (o->sequences) {
        rules->leading_mark = AFFIX_DROPPED;
        rules->final_cr = AFFIX_DROPPED;
    } else if (o->whole_line) {
        affix_rule rule = allows_more_spellings(o) ? AFFIX_OPTIONAL : AFFIX_DROPPED;
        rules->leading_mark = rule;
        if (lines_lose_their_cr(o)) rules->final_cr = rule;
    } else if (lines_lose_their_cr(o) && !o->multiline) {
        rules->final_cr = AFFIX_DROPPED;
    }
}

static pattern_syntax syntax_of_files(const options *o) {
    if (o->sequences) return PATTERNS_SEQUENCES;
    return o->raw ? PATTERNS_AS_GREP : PATTERNS_TIDIED;
}

/* The empty pattern has no hits, but can select lines. */
static size_t fewest_units(const options *o) {
    bool selects_lines = selects(o) && !o->sequences && o->explain == EXPLAIN_NOTHING;
    size_t spoken_for = errors_wanted(o) + o->exact_start + o->exact_end;
    if (selects_lines && spoken_for == 0) return 0;
    return spoken_for + 1;
}

static pattern_rules plan_loading(const options *o) {
    pattern_rules rules = {
        .is_hex = o->hex,
        .adds_normal_forms = o->normalize,
        .units_are_bytes = o->bytes,
        .fewest_units = fewest_units(o),
        .newline_separates = !o->multiline && !o->hex,
        .syntax = syntax_of_files(o),
        .is_dna = o->dna,
        .wildcard = o->sequences ? (uint8_t)o->wildcard_unit : 0,
        .reads_raw = o->raw,
        .memory_limit = o->memory_limit,
        .threads = o->threads,
    };
    choose_affix_rules(&rules, o);

    for (size_t i = 0; i < o->patterns.count; i++) {
        const tagged_text *given = &o->patterns.at[i];
        pattern_source source = {.text = given->text, .is_file = given->kind == FROM_FILE};
        LIST_ADD(rules.sources, source);
    }
    return rules;
}

/* ---- Matching ---- */

static uint32_t matching_flags(const options *o) {
    uint32_t flags = 0;
    if (o->ignore_case || o->seq) flags |= HF_IGNORE_CASE;
    if (o->whole_line) flags |= HF_WHOLE_RECORD;
    if (o->whole_word && !o->whole_line) flags |= HF_WHOLE_WORD;
    if (o->all_ends) flags |= HF_ALL_ENDS;
    if (o->ambiguous_text) flags |= HF_AMBIGUOUS_TEXT;
    if (o->multiline) flags |= HF_CROSS_RECORDS;
    if (lines_lose_their_cr(o)) flags |= HF_CRLF;
    return flags;
}

static hf_options plan_matching(const options *o) {
    hf_options rules = HF_OPTIONS_INIT;
    if (o->edits != UNSET) rules.max_edits = (uint32_t)o->edits;
    if (o->mismatches != UNSET) rules.max_mismatches = (uint32_t)o->mismatches;
    rules.exact_start = (uint32_t)o->exact_start;
    rules.exact_end = (uint32_t)(o->exact_end + (o->pam ? strlen(o->pam) : 0));
    rules.wildcard = o->wildcard_unit;
    rules.engine = o->engine;
    rules.flags = matching_flags(o);
    rules.separator = o->line_end;
    rules.memory_limit = o->memory_limit;
    rules.threads = (uint32_t)o->threads;

    if (o->dna) {
        rules.units = HF_DNA;
        rules.strands = o->strand;
    } else {
        rules.units = o->bytes ? HF_BYTES : HF_UTF8;
    }
    return rules;
}

/* Hex patterns are about the file's own bytes, and NULs that end lines are no sign of UTF-16. */
static reading_rules plan_reading(const options *o) {
    bool decodes = !o->raw && !o->hex;
    return (reading_rules){
        .unpacks = !o->raw, .reads_marks = decodes, .guesses_utf16 = decodes && !o->null_data};
}

query_plan plan_query(const options *o) {
    return (query_plan){.patterns = plan_loading(o),
                        .suffix = o->pam,
                        .matching = plan_matching(o),
                        .has_smart_case = o->smart_case,
                        .reading = plan_reading(o),
                        .encoding_name = o->encoding};
}

void query_plan_free(query_plan *plan) {
    free(plan->patterns.sources.at);
}
