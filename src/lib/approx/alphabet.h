/* Units as small numbers, and when two of them match: the one place that approximate search
 * compares a pattern with text.
 *
 * A byte, an ASCII character or a DNA code is its own symbol. Each other character of the patterns
 * gets a symbol above those, and all characters that no pattern has share one.
 */
#ifndef HAYFORK_ALPHABET_H
#define HAYFORK_ALPHABET_H

#include "lib/base/dna.h"
#include "lib/matcher/matcher.h"

enum { FOREIGN_SYMBOL = 256 };

typedef struct {
    uint32_t code, symbol;
} wide_symbol;

typedef struct {
    bool utf8, dna, any_shared_base;
    size_t symbols;
    wide_symbol *wide; /* a hash table, or NULL if the patterns are ASCII */
    unsigned wide_shift;
} alphabet;

bool hf_alphabet_build(builder *b, alphabet *a, const hf_matcher *matcher);

/* Writes the symbols of some whole units, and returns their number. If that is less than `size`,
 * also writes where each begins and where the last ends, unless `offsets` is NULL. */
size_t hf_alphabet_spell(const alphabet *a, const uint8_t *text, size_t size, uint32_t *symbols,
                         uint32_t *offsets);

static inline bool symbols_match(const alphabet *a, uint32_t in_pattern, uint32_t in_text) {
    return a->dna ? dna_matches(in_pattern, in_text, a->any_shared_base) : in_pattern == in_text;
}

#endif
