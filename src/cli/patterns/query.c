#include "query.h"

#include "cli/base/console.h"
#include "common/utf8.h"

enum { LABEL_QUOTED = 60 }; /* characters of a faulty pattern that the message shows */

static void declare_encoding(query *q, const char *name) {
    problem failure;
    if (!encoding_named(name, &q->declared, &failure)) die("%s", failure.text);
    q->reading.declared = &q->declared;
}

static bool some_spelling_holds(const pattern_catalog *patterns, uint8_t byte) {
    for (size_t i = 0; i < patterns->searched.count; i++) {
        slice text = spelling_text(patterns, i);
        if (memchr(text.data, byte, text.size)) return true;
    }
    return false;
}

static void load(query *q, const pattern_rules *rules) {
    load_patterns(&q->patterns, rules, q->reading.declared);
    if (q->patterns.has_empty && rules->fewest_units > 0)
        die("an empty pattern has no hits; it can only select lines, with no errors allowed");

    /* Whoever asks for a mark, or for a line end in hex, means to find it. */
    q->reading.keeps_utf8_mark = q->patterns.seeks_mark;
    if (rules->is_hex && some_spelling_holds(&q->patterns, query_line_end(q)))
        q->rules.flags |= HF_CROSS_RECORDS;
    q->crosses_lines = (q->rules.flags & HF_CROSS_RECORDS) != 0;
}

static void compile(query *q) {
    const pattern_catalog *patterns = &q->patterns;
    hf_error error;
    hf_status status =
        hf_compile(patterns->searched.at, patterns->searched.count, &q->rules, &q->matcher, &error);
    if (status != HF_OK) query_refuse(q, &error);

    /* Two spellings cannot hit one site if each must match to the letter; except across lines,
     * where a line may end either before its CR or after it. */
    bool is_lenient =
        q->rules.max_edits > 0 || q->rules.max_mismatches > 0 || (q->rules.flags & HF_IGNORE_CASE);
    q->merges_spellings = (is_lenient || q->crosses_lines) && has_several_spellings(patterns);
    q->sites = (site_rules){.patterns = patterns,
                            .all_ends = (q->rules.flags & HF_ALL_ENDS) != 0,
                            .longest_hit = hf_matcher_info(q->matcher)->ahead};
}

void query_open(query *q, const query_plan *plan) {
    *q = (query){.rules = plan->matching, .reading = plan->reading};
    if (plan->encoding_name) declare_encoding(q, plan->encoding_name);
    load(q, &plan->patterns);
    compile(q);
}

void query_free(query *q) {
    hf_matcher_free(q->matcher);
    catalog_free(&q->patterns);
}

hf_stream *query_stream(const query *q, hf_stream **stream) {
    if (!*stream && hf_stream_open(q->matcher, stream) != HF_OK) die_out_of_memory();
    return *stream;
}

hf_status query_scan(const void *context, hf_stream *stream, const hf_part *part,
                     hf_on_hits on_hits, void *hits_context) {
    const query *q = context;
    if (q->merges_spellings) return scan_sites(&q->sites, stream, part, on_hits, hits_context);
    return hf_scan_part(stream, part, on_hits, hits_context);
}

void query_refuse(const query *q, const hf_error *error) {
    if (error->pattern == HF_NO_PATTERN) die("%s", error->message);

    slice label = label_text(&q->patterns, label_index(&q->patterns, error->pattern));
    size_t quoted = utf8_step_on(label.data, label.size, 0, LABEL_QUOTED);
    const char *ellipsis = quoted < label.size ? "..." : "";
    die("pattern '%.*s%s': %s", (int)quoted, label.data, ellipsis, error->message);
}
