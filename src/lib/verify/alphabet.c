#include "alphabet.h"

#include "common/utf8.h"
#include "lib/base/bytes.h"

/* Every character, and every invalid byte. */
enum { ALL_CODES = UTF8_INVALID + 256 };

/* The slot that holds the code, or the empty one where it would go. */
static wide_symbol *slot_for(const alphabet *a, uint32_t code) {
    size_t last_slot = UINT64_MAX >> a->wide_shift;
    size_t slot = code * HASH_FIRST >> a->wide_shift;
    while (a->wide[slot].code != 0 && a->wide[slot].code != code) slot = (slot + 1) & last_slot;
    return &a->wide[slot];
}

/* Returns the pattern's length in units. */
static size_t add_wide_symbols(alphabet *a, const uint8_t *pattern, size_t size) {
    size_t units = 0;
    for (size_t at = 0; at < size; units++) {
        utf8_unit unit = utf8_decode(pattern + at, size - at);
        at += unit.size;
        if (unit.code < 0x80) continue;

        wide_symbol *slot = slot_for(a, unit.code);
        if (slot->code == 0)
            *slot = (wide_symbol){.code = unit.code, .symbol = (uint32_t)a->symbols++};
    }
    return units;
}

static match_rule rule_of(const hf_matcher *matcher) {
    if (matcher->options.units != HF_DNA) return MATCH_EQUAL;
    return has_flag(matcher, HF_AMBIGUOUS_TEXT) ? MATCH_SHARED_BASE : MATCH_SUBSET_OF_BASES;
}

bool hf_alphabet_build(builder *b, alphabet *a, const hf_matcher *matcher) {
    const packed_patterns *patterns = &matcher->patterns;
    *a = (alphabet){
        .utf8 = matcher->options.units == HF_UTF8,
        .rule = rule_of(matcher),
        .separator = (uint32_t)matcher->separator,
        .symbols = FOREIGN_SYMBOL + 1,
        .longest_units = patterns->longest,
    };
    if (!a->utf8) return true;

    /* There are no more wide characters than bytes outside ASCII. */
    size_t high_bytes = 0;
    for (size_t at = 0; at < patterns_total(patterns); at++) high_bytes += patterns->bytes[at] >> 7;
    if (high_bytes == 0) return true;

    unsigned slot_bits = log2_up(2 * min_size(high_bytes, ALL_CODES));
    a->wide_shift = 64 - slot_bits;
    a->wide = ALLOCATE(b, wide_symbol, (size_t)1 << slot_bits);
    a->pattern_units = ALLOCATE(b, uint32_t, patterns->count);
    if (!a->wide || !a->pattern_units) return false;

    a->longest_units = 0;
    for (size_t p = 0; p < patterns->count; p++) {
        size_t units = add_wide_symbols(a, pattern_bytes(patterns, p), pattern_size(patterns, p));
        a->pattern_units[p] = (uint32_t)units;
        a->longest_units = max_size(a->longest_units, units);
    }
    return true;
}

static uint32_t symbol_of(const alphabet *a, uint32_t code) {
    if (code < 0x80) return code;
    if (!a->wide) return FOREIGN_SYMBOL;
    const wide_symbol *slot = slot_for(a, code);
    return slot->code != 0 ? slot->symbol : FOREIGN_SYMBOL;
}

size_t hf_alphabet_spell(const alphabet *a, const uint8_t *text, size_t size,
                         uint32_t *restrict symbols, uint32_t *offsets) {
    if (!a->utf8 || is_ascii(text, size)) {
        for (size_t at = 0; at < size; at++) symbols[at] = text[at];
        return size;
    }

    size_t count = 0;
    for (size_t at = 0; at < size; count++) {
        utf8_unit unit = utf8_decode(text + at, size - at);
        symbols[count] = symbol_of(a, unit.code);
        if (offsets) offsets[count] = (uint32_t)at;
        at += unit.size;
    }
    if (offsets) offsets[count] = (uint32_t)size;
    return count;
}

size_t hf_alphabet_spell_pattern(const alphabet *a, const hf_matcher *matcher, size_t pattern,
                                 uint32_t *symbols) {
    const uint8_t *bytes = pattern_bytes(&matcher->patterns, pattern);
    const uint8_t *wild = wild_bytes_of(matcher, pattern);
    size_t size = pattern_size(&matcher->patterns, pattern);
    size_t length = hf_alphabet_spell(a, bytes, size, symbols, NULL);

    for (size_t unit = 0, at = 0; wild && unit < length; unit++) {
        if (wild[at]) symbols[unit] = WILD_SYMBOL;
        at += length == size ? 1 : utf8_decode(bytes + at, size - at).size;
    }
    return length;
}
