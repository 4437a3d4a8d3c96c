#include "patterns.h"

#include "common/utf8.h"
#include "lib/base/dna.h"
#include "lib/text/translate.h"

#include <string.h>

static bool check_size(builder *b, const hf_pattern *pattern, size_t index) {
    if (pattern->size == 0) return FAIL(b, HF_ERROR_PATTERN, index, "the pattern is empty");
    if (!pattern->data) return FAIL(b, HF_ERROR_ARGUMENT, index, "the pattern's data is NULL");
    if (pattern->size > HF_MAX_PATTERN_BYTES)
        return FAIL(b, HF_ERROR_LIMIT, index, "the pattern has %zu bytes, and the limit is %u",
                    pattern->size, HF_MAX_PATTERN_BYTES);
    return true;
}

static bool check_errors(builder *b, const hf_options *options, const hf_pattern *pattern,
                         size_t index) {
    uint32_t errors = errors_allowed(options);
    if (errors == 0) return true;

    size_t units =
        options->units == HF_UTF8 ? utf8_count_units(pattern->data, pattern->size) : pattern->size;
    if (units > HF_MAX_APPROXIMATE_UNITS)
        return FAIL(b, HF_ERROR_LIMIT, index,
                    "the pattern has length %zu, and the limit with errors allowed is %u", units,
                    HF_MAX_APPROXIMATE_UNITS);
    if (errors >= units)
        return FAIL(
            b, HF_ERROR_PATTERN, index,
            "the number of errors allowed (%u) must be less than the pattern's length (%zu)",
            errors, units);
    return true;
}

static bool check_separator(builder *b, const hf_matcher *matcher, const hf_pattern *pattern,
                            size_t index) {
    int separator = matcher->options.separator;
    if (separator == HF_NO_SEPARATOR || has_flag(matcher, HF_CROSS_RECORDS)) return true;
    if (!memchr(pattern->data, separator, pattern->size)) return true;
    return FAIL(b, HF_ERROR_PATTERN, index, "the pattern holds the separator, byte 0x%02x",
                (unsigned)separator);
}

static bool check_bases(builder *b, const hf_pattern *pattern, size_t index) {
    const uint8_t *bytes = pattern->data;
    for (size_t at = 0; at < pattern->size; at++) {
        if (dna_code(bytes[at])) continue;
        if (bytes[at] < ' ' || bytes[at] > '~')
            return FAIL(b, HF_ERROR_PATTERN, index,
                        "byte 0x%02x at position %zu is not an IUPAC letter", bytes[at], at + 1);
        return FAIL(b, HF_ERROR_PATTERN, index, "'%c' at position %zu is not an IUPAC letter",
                    bytes[at], at + 1);
    }
    return true;
}

static bool check_content(builder *b, const hf_matcher *matcher, const hf_pattern *pattern,
                          size_t index) {
    if (!check_errors(b, &matcher->options, pattern, index)) return false;
    if (!check_separator(b, matcher, pattern, index)) return false;
    return matcher->options.units != HF_DNA || check_bases(b, pattern, index);
}

/* The minus strand is searched as a pattern of its own: the reverse complement. */
static void add_strands(hf_matcher *matcher, const uint8_t *letters, size_t size) {
    packed_patterns *list = &matcher->patterns;
    if (matcher->options.strands != HF_MINUS_ONLY) {
        matcher->simd->encode_dna(letters, size, HF_NO_SEPARATOR, patterns_next(list));
        patterns_commit(list, size);
    }
    if (matcher->options.strands != HF_PLUS_ONLY) {
        uint8_t *out = patterns_next(list);
        for (size_t i = 0; i < size; i++) out[i] = dna_complement(dna_code(letters[size - 1 - i]));
        patterns_commit(list, size);
    }
}

static void add(hf_matcher *matcher, const hf_pattern *pattern) {
    packed_patterns *list = &matcher->patterns;
    if (matcher->options.units == HF_DNA) {
        add_strands(matcher, pattern->data, pattern->size);
        return;
    }

    if (matcher->options.units == HF_UTF8 && !utf8_is_valid(pattern->data, pattern->size))
        matcher->checks_borders = true;
    size_t size = hf_translate(matcher, pattern->data, pattern->size, patterns_next(list), NULL);
    patterns_commit(list, size);
}

static bool has_classes(const hf_matcher *matcher) {
    if (matcher->options.units != HF_DNA) return false;
    for (size_t at = 0; at < patterns_total(&matcher->patterns); at++)
        if (dna_is_ambiguous(matcher->patterns.bytes[at])) return true;
    return has_flag(matcher, HF_AMBIGUOUS_TEXT);
}

bool hf_patterns_load(builder *b, hf_matcher *matcher, const hf_pattern *patterns, size_t count) {
    if (count > HF_MAX_PATTERNS)
        return FAIL(b, HF_ERROR_LIMIT, HF_NO_PATTERN, "there are %zu patterns, and the limit is %u",
                    count, HF_MAX_PATTERNS);

    /* Sizes come first, so that a limit is refused before any byte is read. */
    size_t strands = matcher->both_strands ? 2 : 1, total = 0;
    for (size_t i = 0; i < count; i++) {
        if (!check_size(b, &patterns[i], i)) return false;
        total += strands * patterns[i].size;
    }
    if (total > HF_MAX_TOTAL_BYTES)
        return FAIL(b, HF_ERROR_LIMIT, HF_NO_PATTERN,
                    "the patterns total %zu bytes, and the limit is %u", total, HF_MAX_TOTAL_BYTES);

    if (!hf_patterns_reserve(b, &matcher->patterns, strands * count,
                             translated_bound(matcher, total)))
        return false;
    for (size_t i = 0; i < count; i++) {
        if (!check_content(b, matcher, &patterns[i], i)) return false;
        add(matcher, &patterns[i]);
    }
    matcher->has_classes = has_classes(matcher);
    return true;
}
