#include "alphabet.h"

#include "common/utf8.h"
#include "lib/base/bytes.h"

enum { ALL_CODES = UTF8_INVALID + 256 };

static wide_symbol *slot_for(const alphabet *a, uint32_t code) {
    size_t slot = code * HASH_FIRST >> a->wide_shift;
    while (a->wide[slot].code != 0 && a->wide[slot].code != code)
        slot = (slot + 1) & UINT64_MAX >> a->wide_shift;
    return &a->wide[slot];
}

static void add_wide_symbols(alphabet *a, const uint8_t *text, size_t size) {
    for (size_t at = 0; at < size;) {
        utf8_unit unit = utf8_decode(text + at, size - at);
        at += unit.size;
        wide_symbol *slot = unit.code < 0x80 ? NULL : slot_for(a, unit.code);
        if (slot && slot->code == 0) *slot = (wide_symbol){unit.code, (uint32_t)a->symbols++};
    }
}

bool hf_alphabet_build(builder *b, alphabet *a, const hf_matcher *matcher) {
    const packed_patterns *list = &matcher->patterns;
    *a = (alphabet){matcher->options.units == HF_UTF8, matcher->options.units == HF_DNA,
                    has_flag(matcher, HF_AMBIGUOUS_TEXT), FOREIGN_SYMBOL + 1};
    size_t high_bytes = 0;
    for (size_t at = 0; a->utf8 && at < patterns_total(list); at++)
        high_bytes += list->bytes[at] >> 7;
    if (high_bytes == 0) return true;
    unsigned bits = log2_up(2 * min_size(high_bytes, ALL_CODES));
    a->wide_shift = 64 - bits;
    a->wide = ALLOCATE(b, wide_symbol, (size_t)1 << bits);
    for (size_t p = 0; a->wide && p < list->count; p++)
        add_wide_symbols(a, pattern_bytes(list, p), pattern_size(list, p));
    return a->wide != NULL;
}

static uint32_t symbol_of(const alphabet *a, uint32_t code) {
    if (code < 0x80) return code;
    const wide_symbol *slot = a->wide ? slot_for(a, code) : NULL;
    return slot && slot->code ? slot->symbol : FOREIGN_SYMBOL;
}

size_t hf_alphabet_spell(const alphabet *a, const uint8_t *text, size_t size,
                         uint32_t *restrict symbols, uint32_t *offsets) {
    uint8_t all_bits = 0;
    for (size_t at = 0; at < size; at++) {
        symbols[at] = text[at];
        all_bits |= text[at];
    }
    if (!a->utf8 || all_bits < 0x80) return size;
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
