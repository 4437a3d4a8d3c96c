#include "query.h"

#include "cli/base/console.h"
#include "common/utf8.h"

enum { PATTERN_SHOWN = 60 };

static bool drops_cr(const options *o) {
    return !o->raw && !o->sequences && !o->null_data && !o->hex &&
           (o->whole_line || errors_wanted(o) > 0);
}

static bool takes_one_spelling(const options *o) {
    return o->explain != EXPLAIN_NOTHING || o->engine == HF_ENGINE_NAIVE ||
           o->engine == HF_ENGINE_DFA || o->engine == HF_ENGINE_KMP ||
           o->engine == HF_ENGINE_RABIN_KARP;
}

static void choose_affix_rules(pattern_rules *rules, const options *o) {
    if (o->raw || o->hex) return;
    if (o->sequences) {
        rules->leading_mark = rules->final_cr = AFFIX_DROPPED;
    } else if (o->whole_line) {
        rules->leading_mark = takes_one_spelling(o) ? AFFIX_DROPPED : AFFIX_OPTIONAL;
        if (drops_cr(o)) rules->final_cr = rules->leading_mark;
    } else if (drops_cr(o) && !o->multiline) {
        rules->final_cr = AFFIX_DROPPED;
    }
}

static pattern_rules pattern_rules_for(const options *o) {
    bool allows_empty =
        selects(o) && !o->sequences && errors_wanted(o) == 0 && o->explain == EXPLAIN_NOTHING;
    pattern_rules rules = {.is_hex = o->hex,
                           .adds_normal_forms = o->normalize,
                           .units_are_bytes = o->bytes,
                           .fewest_units = allows_empty ? 0 : errors_wanted(o) + 1,
                           .newline_separates = !o->multiline && !o->hex,
                           .syntax = o->raw ? PATTERNS_AS_GREP : PATTERNS_TIDIED,
                           .reads_raw = o->raw,
                           .memory_limit = o->memory_limit};
    if (o->sequences) rules.syntax = PATTERNS_SEQUENCES;
    choose_affix_rules(&rules, o);
    for (size_t i = 0; i < o->patterns.count; i++)
        LIST_ADD(rules.sources, (pattern_source){.text = o->patterns.at[i].text,
                                                 .is_file = o->patterns.at[i].kind == FROM_FILE});
    return rules;
}

static uint32_t flags_for(const options *o, bool crosses_lines) {
    return (o->ignore_case || o->seq ? HF_IGNORE_CASE : 0U) |
           (o->whole_line ? HF_WHOLE_RECORD : 0U) |
           (o->whole_word && !o->whole_line ? HF_WHOLE_WORD : 0U) |
           (o->all_ends ? HF_ALL_ENDS : 0U) | (o->ambiguous_text ? HF_AMBIGUOUS_TEXT : 0U) |
           (drops_cr(o) ? HF_CRLF : 0U) | (crosses_lines ? HF_CROSS_RECORDS : 0U);
}

static void survey_patterns(query *q, const options *o) {
    q->crosses_lines = o->multiline;
    for (size_t i = 0; i < q->patterns.searched.count; i++) {
        slice p = {q->patterns.searched.at[i].data, q->patterns.searched.at[i].size};
        q->crosses_lines |= o->hex && memchr(p.data, o->line_end, p.size);
        uint8_t all_bits = 0;
        for (size_t at = 0; at < p.size; at++) all_bits |= p.data[at];
        q->has_non_ascii |= all_bits >= 0x80 && !o->bytes && utf8_is_valid(p.data, p.size);
    }
}

void query_load(query *q, const options *o) {
    *q = (query){.rules = HF_OPTIONS_INIT};
    if (o->encoding) q->declared = encoding_named(o->encoding);
    /* Hex patterns are about the file's own bytes, and with -z a NUL is no sign of UTF-16. */
    bool decodes = !o->raw && !o->hex;
    q->reading = (input_rules){!o->raw, decodes, decodes && !o->null_data,
                               o->encoding ? &q->declared : NULL};
    pattern_rules loading = pattern_rules_for(o);
    load_patterns(&q->patterns, &loading, q->reading.declared);
    free(loading.sources.at);
    if (q->patterns.has_empty && loading.fewest_units > 0)
        die("an empty pattern has no hits; it can only select lines, with no errors allowed");
    survey_patterns(q, o);

    hf_options *rules = &q->rules;
    rules->max_edits = o->edits == UNSET ? 0 : (uint32_t)o->edits;
    rules->max_mismatches = o->mismatches == UNSET ? 0 : (uint32_t)o->mismatches;
    rules->engine = (hf_engine)o->engine;
    rules->units = o->dna ? HF_DNA : o->bytes ? HF_BYTES : HF_UTF8;
    rules->strands = o->dna ? (hf_strands)o->strand : HF_BOTH_STRANDS;
    rules->flags = flags_for(o, q->crosses_lines);
    rules->separator = o->line_end;
    rules->memory_limit = o->memory_limit;
}

void query_refuse(const query *q, const hf_error *error) {
    if (error->pattern == HF_NO_PATTERN) die("%s", error->message);
    slice label = label_text(&q->patterns, label_index(&q->patterns, error->pattern));
    size_t shown = utf8_step_on(label.data, label.size, 0, PATTERN_SHOWN);
    die("pattern '%.*s%s': %s", (int)shown, label.data, shown < label.size ? "..." : "",
        error->message);
}

void query_compile(query *q, const options *o) {
    hf_error error;
    if (hf_compile(q->patterns.searched.at, q->patterns.searched.count, &q->rules, &q->matcher,
                   &error) != HF_OK)
        query_refuse(q, &error);
    const hf_info *info = hf_matcher_info(q->matcher);
    q->shape =
        (block_shape){info->behind, info->ahead, q->crosses_lines ? HF_NO_SEPARATOR : o->line_end,
                      o->whole_word || o->whole_line || q->rules.max_edits > 0};

    q->merges_spellings =
        has_several_spellings(&q->patterns) && (errors_wanted(o) > 0 || o->ignore_case);
    if (!q->merges_spellings) return;
    q->sites =
        (site_rules){.patterns = &q->patterns, .all_ends = o->all_ends, .longest_hit = info->ahead};
    q->shape.behind += q->sites.longest_hit;
    q->shape.ahead += q->sites.longest_hit;
}

hf_status query_scan(const query *q, hf_stream *stream, const hf_part *part, hf_on_hits on_hits,
                     void *context) {
    if (q->merges_spellings) return scan_sites(&q->sites, stream, part, on_hits, context);
    return hf_scan_part(stream, part, on_hits, context);
}

hf_stream *query_stream(const query *q, hf_stream **stream) {
    if (!*stream && hf_stream_open(q->matcher, stream) != HF_OK) die_out_of_memory();
    return *stream;
}

void query_free(query *q) {
    hf_matcher_free(q->matcher);
    catalog_free(&q->patterns);
}
