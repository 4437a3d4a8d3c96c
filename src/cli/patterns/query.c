#include "query.h"

#include "cli/base/console.h"
#include "common/unicode.h"
#include "common/utf8.h"
#include "spellings.h"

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

/* In a signature a line end is a byte like any other, so "??" matches it; but not if a hit must be
 * a whole line. */
static bool wildcards_match_line_ends(const hf_options *rules) {
    return rules->escape == HEX_ESCAPE && !(rules->flags & HF_WHOLE_RECORD);
}

static void settle_hex(query *q) {
    /* Whoever asks for a line end in hex means to find it. */
    if (some_spelling_holds(&q->patterns, query_line_end(q))) q->rules.flags |= HF_CROSS_RECORDS;

    if (has_hex_wildcards(&q->patterns)) {
        q->rules.wildcard = HEX_WILDCARD;
        q->rules.escape = HEX_ESCAPE;
        if (wildcards_match_line_ends(&q->rules)) q->rules.flags |= HF_CROSS_RECORDS;
    } else {
        remove_hex_escapes(&q->patterns);
    }
}

static size_t count_wildcards(const hf_options *rules, slice text) {
    bool is_utf8 = rules->units == HF_UTF8, ignores_case = rules->flags & HF_IGNORE_CASE;
    size_t count = 0;
    for (size_t at = 0; at < text.size;) {
        utf8_unit unit = {.code = text.data[at], .size = 1};
        if (is_utf8) unit = utf8_decode(text.data + at, text.size - at);
        at += unit.size;

        bool has_case = ignores_case && (is_utf8 || unit.code < 0x80);
        if (unit.code == rules->wildcard ||
            (has_case && unicode_fold(unit.code) == unicode_fold(rules->wildcard)))
            count++;
    }
    return count;
}

/* A wildcard that is a letter can merge with an accent, or come out of an accented letter. */
static void check_normal_forms_keep_wildcards(const query *q) {
    const pattern_catalog *patterns = &q->patterns;
    for (size_t i = 1; i < patterns->searched.count; i++) {
        if (label_index(patterns, i) != label_index(patterns, i - 1)) continue;
        if (count_wildcards(&q->rules, spelling_text(patterns, i)) ==
            count_wildcards(&q->rules, spelling_text(patterns, i - 1)))
            continue;

        hf_error error = {.pattern = i,
                          .message = "--normalize would add or remove a wildcard; choose another "
                                     "character for --wildcard"};
        query_refuse(q, &error);
    }
}

/* Title case, as of the digraph U+01C5, counts, and so do capitals that are no letters by their
 * category, such as Roman numerals. */
static bool has_capital(const hf_options *rules, slice text) {
    for (size_t at = 0; at < text.size;) {
        utf8_unit unit = {.code = text.data[at], .size = 1};
        if (rules->units == HF_UTF8) unit = utf8_decode(text.data + at, text.size - at);
        at += unit.size;

        if (unit.code >= 'A' && unit.code <= 'Z') return true;
        if (unit.size == 1) continue;
        utf8proc_int32_t letter = (utf8proc_int32_t)unit.code;
        if (utf8proc_category(letter) == UTF8PROC_CATEGORY_LU || utf8proc_tolower(letter) != letter)
            return true;
    }
    return false;
}

static void settle_smart_case(query *q) {
    for (size_t i = 0; i < q->patterns.searched.count; i++)
        if (has_capital(&q->rules, spelling_text(&q->patterns, i))) return;
    q->rules.flags |= HF_IGNORE_CASE;
}

static void load(query *q, const query_plan *plan) {
    const pattern_rules *rules = &plan->patterns;
    load_patterns(&q->patterns, rules, q->reading.declared);
    if (plan->has_smart_case) settle_smart_case(q);
    if (q->patterns.has_empty && rules->fewest_units > 0)
        die("an empty pattern has no hits; it can only select lines, with no errors allowed");

    if (rules->is_hex) settle_hex(q);
    if (rules->adds_normal_forms && q->rules.wildcard != 0) check_normal_forms_keep_wildcards(q);

    q->reading.keeps_utf8_mark = q->patterns.seeks_mark;
    q->crosses_lines = (q->rules.flags & HF_CROSS_RECORDS) != 0;
}

static void compile(query *q) {
    const pattern_catalog *patterns = &q->patterns;

    /* The library's wildcard never matches a separator, so it is told of none. */
    hf_options rules = q->rules;
    if (wildcards_match_line_ends(&rules)) rules.separator = HF_NO_SEPARATOR;

    hf_error error;
    hf_status status =
        hf_compile(patterns->searched.at, patterns->searched.count, &rules, &q->matcher, &error);
    if (status != HF_OK) query_refuse(q, &error);

    /* Two spellings cannot hit one site if each must match to the letter; except across lines,
     * where a line may end either before its CR or after it. */
    bool is_lenient = q->rules.max_edits > 0 || q->rules.max_mismatches > 0 ||
                      q->rules.wildcard != 0 || (q->rules.flags & HF_IGNORE_CASE);
    q->merges_spellings = (is_lenient || q->crosses_lines) && has_several_spellings(patterns);
    q->sites = (site_rules){.patterns = patterns,
                            .is_exact = q->rules.max_edits + q->rules.max_mismatches == 0,
                            .all_ends = (q->rules.flags & HF_ALL_ENDS) != 0,
                            .longest_hit = hf_matcher_info(q->matcher)->ahead};
}

void query_open(query *q, const query_plan *plan) {
    *q = (query){.rules = plan->matching, .reading = plan->reading};
    if (plan->encoding_name) declare_encoding(q, plan->encoding_name);
    load(q, plan);
    if (plan->suffix) append_to_spellings(&q->patterns, slice_of(plan->suffix));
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

/* As in "F: ACGT", "FAM-ACGT-BHQ1", "/5Phos/ACGT" and "A*CGT", which is how suppliers write them.
 */
static bool has_label_or_modification(const query *q, size_t pattern) {
    if (q->rules.units != HF_DNA) return false;

    slice text = spelling_text(&q->patterns, pattern);
    for (const char *sign = ":=-/*+"; *sign; sign++)
        if ((uint8_t)*sign != q->rules.wildcard && memchr(text.data, *sign, text.size)) return true;
    return false;
}

void query_refuse(const query *q, const hf_error *error) {
    if (error->pattern == HF_NO_PATTERN) die("%s", error->message);

    slice label = label_text(&q->patterns, label_index(&q->patterns, error->pattern));
    buffer name = {0};
    put_pattern_name(&name, &q->patterns, label);
    if (has_label_or_modification(q, error->pattern))
        die("%s: %s; leave out labels, modifications and gaps, and give only the bases",
            buffer_string(&name), error->message);
    die("%s: %s", buffer_string(&name), error->message);
}
