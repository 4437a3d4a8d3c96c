/* Units as small numbers, and when two of them match: the one place that says how approximate
 * search compares a pattern with text.
 *
 * A byte, an ASCII character or a DNA code is its own symbol. Each other character of the patterns
 * (a "wide" one) gets a symbol above those, and all characters that no pattern has share one.
 */
#ifndef HAYFORK_ALPHABET_H
#define HAYFORK_ALPHABET_H

#include "lib/base/dna.h"
#include "lib/matcher/matcher.h"

enum { FOREIGN_SYMBOL = 256 };
#define WILD_SYMBOL UINT32_MAX /* only in patterns */

typedef enum {
    MATCH_EQUAL,
    MATCH_SUBSET_OF_BASES, /* the text letter's bases are all among the pattern letter's */
    MATCH_SHARED_BASE
} match_rule;

typedef struct {
    uint32_t code; /* 0 for an empty slot */
    uint32_t symbol;
} wide_symbol;

typedef struct {
    bool utf8;
    match_rule rule;
    uint32_t separator; /* which a wildcard does not match */
    size_t symbols;
    size_t longest_units;

    /* Both are NULL if every unit of the patterns is one byte. */
    wide_symbol *wide;       /* a hash table of 2^(64 - wide_shift) slots */
    uint32_t *pattern_units; /* each pattern's length */
    unsigned wide_shift;
} alphabet;

bool hf_alphabet_build(builder *b, alphabet *a, const hf_matcher *matcher);

/* Writes the symbols of some whole units, and returns their number. If that is less than `size`,
 * also writes where each begins and where the last ends, unless `offsets` is NULL. */
size_t hf_alphabet_spell(const alphabet *a, const uint8_t *text, size_t size, uint32_t *symbols,
                         uint32_t *offsets);

/* The same for one of the matcher's patterns, with its wildcards. */
size_t hf_alphabet_spell_pattern(const alphabet *a, const hf_matcher *matcher, size_t pattern,
                                 uint32_t *symbols);

static inline size_t pattern_length(const alphabet *a, const hf_matcher *matcher, size_t pattern) {
    return a->pattern_units ? a->pattern_units[pattern] : pattern_size(&matcher->patterns, pattern);
}

static inline bool symbols_match(const alphabet *a, uint32_t in_pattern, uint32_t in_text) {
    if (in_pattern == WILD_SYMBOL) return in_text != a->separator;
    if (a->rule == MATCH_EQUAL) return in_pattern == in_text;
    return dna_matches(in_pattern, in_text, a->rule == MATCH_SHARED_BASE);
}

static inline bool is_ascii(const uint8_t *text, size_t size) {
    uint8_t all_bits = 0;
    for (size_t at = 0; at < size; at++) all_bits |= text[at];
    return all_bits < 0x80;
}

#endif
