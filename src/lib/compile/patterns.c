/* Each pattern is checked, and then stored as engines will see it: translated, with its wildcards
 * marked, and once for each strand. */
#include "patterns.h"

#include "common/utf8.h"
#include "lib/base/dna.h"
#include "lib/text/translate.h"
#include "plain_list.h"
#include "wildcards.h"

#include <string.h>

/* ---- Checks ---- */

static bool check_size(builder *b, const hf_pattern *pattern, size_t index) {
    if (pattern->size == 0) return FAIL(b, HF_ERROR_PATTERN, index, "the pattern is empty");
    if (!pattern->data) return FAIL(b, HF_ERROR_ARGUMENT, index, "the pattern's data is NULL");
    if (pattern->size > HF_MAX_PATTERN_BYTES)
        return FAIL(b, HF_ERROR_LIMIT, index, "the pattern has %zu bytes, and the limit is %u",
                    pattern->size, HF_MAX_PATTERN_BYTES);
    return true;
}

static bool check_length(builder *b, const hf_options *options, hf_pattern pattern, size_t index) {
    uint32_t errors = errors_allowed(options);
    size_t exact = (size_t)options->exact_start + options->exact_end;
    if (errors == 0 && exact == 0) return true;

    size_t units = pattern.size;
    if (options->units == HF_UTF8) units = utf8_count_units(pattern.data, pattern.size);
    if (errors > 0 && units > HF_MAX_APPROXIMATE_UNITS)
        return FAIL(b, HF_ERROR_LIMIT, index,
                    "the pattern has length %zu, and the limit with errors allowed is %u", units,
                    HF_MAX_APPROXIMATE_UNITS);
    if (errors < minus(units, exact)) return true;
    if (exact > 0 && exact >= units)
        return FAIL(b, HF_ERROR_PATTERN, index,
                    "the pattern has length %zu, which leaves nothing between its exact ends",
                    units);
    return FAIL(b, HF_ERROR_PATTERN, index,
                "the number of errors allowed (%u) must be less than the pattern's length%s (%zu)",
                errors, exact > 0 ? " between its exact ends" : "", minus(units, exact));
}

static bool check_separator(builder *b, const hf_matcher *matcher, hf_pattern pattern,
                            size_t index) {
    int separator = matcher->options.separator;
    if (separator == HF_NO_SEPARATOR || has_flag(matcher, HF_CROSS_RECORDS)) return true;
    if (!memchr(pattern.data, separator, pattern.size)) return true;
    return FAIL(b, HF_ERROR_PATTERN, index, "the pattern holds the separator, byte 0x%02x",
                (unsigned)separator);
}

static bool check_bases(builder *b, hf_pattern pattern, size_t index) {
    const uint8_t *bytes = pattern.data;
    for (size_t at = 0; at < pattern.size; at++) {
        if (dna_code(bytes[at])) continue;
        if (bytes[at] < ' ' || bytes[at] > '~')
            return FAIL(b, HF_ERROR_PATTERN, index,
                        "byte 0x%02x at position %zu is not an IUPAC letter", bytes[at], at + 1);
        return FAIL(b, HF_ERROR_PATTERN, index, "'%c' at position %zu is not an IUPAC letter",
                    bytes[at], at + 1);
    }
    return true;
}

/* ---- Storing. In these, `wild` marks the pattern's bytes, and may be NULL. ---- */

/* The minus strand is searched as a pattern of its own: the reverse complement. */
static void add_strands(hf_matcher *matcher, hf_pattern pattern, const uint8_t *wild) {
    packed_patterns *list = &matcher->patterns;
    const uint8_t *letters = pattern.data;
    const size_t size = pattern.size;

    if (matcher->options.strands != HF_MINUS_ONLY) {
        matcher->simd->encode_dna(letters, size, HF_NO_SEPARATOR, patterns_next(list));
        if (wild) memcpy(matcher->wild + patterns_total(list), wild, size);
        patterns_commit(list, size);
    }

    if (matcher->options.strands != HF_PLUS_ONLY) {
        uint8_t *out = patterns_next(list);
        for (size_t i = 0; i < size; i++) out[i] = dna_complement(dna_code(letters[size - 1 - i]));
        for (size_t i = 0; wild && i < size; i++)
            matcher->wild[patterns_total(list) + i] = wild[size - 1 - i];
        patterns_commit(list, size);
    }
}

/* Folding can change sizes, so the stretches between wildcards are translated one by one. */
static void add_text(hf_matcher *matcher, hf_pattern pattern, const uint8_t *wild) {
    packed_patterns *list = &matcher->patterns;
    const uint8_t *bytes = pattern.data;
    if (matcher->options.units == HF_UTF8 && !utf8_is_valid(bytes, pattern.size))
        matcher->checks_borders = true;

    uint8_t *out = patterns_next(list);
    size_t written = 0;
    for (size_t at = 0; at < pattern.size; at++) {
        const uint8_t *next_wild = wild ? memchr(wild + at, WILD, pattern.size - at) : NULL;
        size_t end = next_wild ? (size_t)(next_wild - wild) : pattern.size;
        written += hf_translate(matcher, bytes + at, end - at, out + written, NULL);
        if (!next_wild) break;

        matcher->wild[patterns_total(list) + written] = WILD;
        out[written++] = bytes[end];
        at = end;
    }
    patterns_commit(list, written);
}

static bool add(builder *b, hf_matcher *matcher, hf_pattern pattern, const uint8_t *wild,
                size_t index) {
    if (!check_length(b, &matcher->options, pattern, index)) return false;
    if (!check_separator(b, matcher, pattern, index)) return false;
    if (matcher->options.units == HF_DNA && !check_bases(b, pattern, index)) return false;
    if (matcher->options.units == HF_DNA)
        add_strands(matcher, pattern, wild);
    else
        add_text(matcher, pattern, wild);
    return true;
}

static bool add_all_unescaped(builder *b, hf_matcher *matcher, const hf_pattern *patterns,
                              size_t count, size_t stored_bytes) {
    size_t longest = 0;
    for (size_t i = 0; i < count; i++) longest = max_size(longest, patterns[i].size);
    unescaped_pattern plain = {.bytes = ALLOCATE(b, uint8_t, longest),
                               .wild = ALLOCATE(b, uint8_t, longest)};
    matcher->wild = ALLOCATE(b, uint8_t, stored_bytes);
    if (!plain.bytes || !plain.wild || !matcher->wild) return false;

    for (size_t i = 0; i < count; i++) {
        if (!hf_unescape(b, matcher, &patterns[i], i, &plain) ||
            !add(b, matcher, (hf_pattern){.data = plain.bytes, .size = plain.size}, plain.wild, i))
            return false;
    }
    hf_release(b, plain.bytes);
    hf_release(b, plain.wild);

    /* Patterns that turn out to have no wildcard can take any engine. */
    if (!memchr(matcher->wild, WILD, stored_bytes)) {
        hf_release(b, matcher->wild);
        matcher->wild = NULL;
    }
    return true;
}

static bool add_all(builder *b, hf_matcher *matcher, const hf_pattern *patterns, size_t count,
                    size_t stored_bytes) {
    if (has_special_units(&matcher->options))
        return add_all_unescaped(b, matcher, patterns, count, stored_bytes);
    for (size_t i = 0; i < count; i++)
        if (!add(b, matcher, patterns[i], NULL, i)) return false;
    return true;
}

/* Whether plain_list.h applies, and is worth trying. It knows nothing of the rules for lengths. */
static bool is_long_and_plain(const hf_options *options, size_t count) {
    enum { LONG_LIST = 1024 /* patterns */ };
    return count >= LONG_LIST && !has_special_units(options) && errors_allowed(options) == 0 &&
           options->exact_start == 0 && options->exact_end == 0;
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

    size_t stored_bytes = translated_bound(matcher, total);
    packed_patterns *list = &matcher->patterns;
    if (!hf_patterns_reserve(b, list, strands * count, stored_bytes)) return false;

    if (!is_long_and_plain(&matcher->options, count) ||
        !hf_plain_list_store(matcher, patterns, count)) {
        if (!add_all(b, matcher, patterns, count, stored_bytes)) return false;
        matcher->has_classes = matcher->options.units == HF_DNA &&
                               has_ambiguous_codes(list->bytes, patterns_total(list));
    }
    if (has_flag(matcher, HF_AMBIGUOUS_TEXT)) matcher->has_classes = true;
    return true;
}
