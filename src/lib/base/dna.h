/* DNA letters as "codes": sets of bases, a bit for each. Code 0 matches nothing. */
#ifndef HAYFORK_DNA_H
#define HAYFORK_DNA_H

#include "common/compiler.h"

/* The separator shares no base with any letter. */
enum { DNA_CODES = 16, DNA_SEPARATOR = 16 };

enum { DNA_A = 1, DNA_C = 2, DNA_G = 4, DNA_T = 8 };

/* The IUPAC letters, indexed by their place in the alphabet from 1: the low five bits of either
 * case. */
#define PLACE_OF(letter) ((letter) - 'A' + 1)
static const uint8_t dna_code_of_letter[32] = {
    [PLACE_OF('A')] = DNA_A,
    [PLACE_OF('C')] = DNA_C,
    [PLACE_OF('G')] = DNA_G,
    [PLACE_OF('T')] = DNA_T,
    [PLACE_OF('U')] = DNA_T,
    [PLACE_OF('M')] = DNA_A | DNA_C,
    [PLACE_OF('R')] = DNA_A | DNA_G,
    [PLACE_OF('W')] = DNA_A | DNA_T,
    [PLACE_OF('S')] = DNA_C | DNA_G,
    [PLACE_OF('Y')] = DNA_C | DNA_T,
    [PLACE_OF('K')] = DNA_G | DNA_T,
    [PLACE_OF('V')] = DNA_A | DNA_C | DNA_G,
    [PLACE_OF('H')] = DNA_A | DNA_C | DNA_T,
    [PLACE_OF('D')] = DNA_A | DNA_G | DNA_T,
    [PLACE_OF('B')] = DNA_C | DNA_G | DNA_T,
    [PLACE_OF('N')] = DNA_A | DNA_C | DNA_G | DNA_T,
};
#undef PLACE_OF

static inline uint8_t dna_code(uint8_t letter) {
    bool among_letters = (letter & 0xC0) == 0x40; /* from @ to DEL */
    return among_letters ? dna_code_of_letter[letter % 32] : 0;
}

/* A pairs with T and C with G, which reverses the four bits. */
static inline uint8_t dna_complement(uint8_t code) {
    return (uint8_t)((code & DNA_A) << 3 | (code & DNA_C) << 1 | (code & DNA_G) >> 1 |
                     (code & DNA_T) >> 3);
}

/* Whether it has more than one base. */
static inline bool dna_is_ambiguous(uint8_t code) {
    return (code & (code - 1)) != 0;
}

static inline bool has_ambiguous_codes(const uint8_t *codes, size_t size) {
    uint8_t second_bases = 0;
    for (size_t at = 0; at < size; at++) second_bases |= codes[at] & (uint8_t)(codes[at] - 1);
    return second_bases != 0;
}

static inline unsigned base_count(uint8_t code) {
    return (code & 1U) + (code >> 1 & 1U) + (code >> 2 & 1U) + (code >> 3 & 1U);
}

/* The letters must share a base, and unless `any_shared_base` the text's must have no other.
 * Written without branches, so that loops over it can be vectorised. */
static inline bool dna_matches(uint32_t in_pattern, uint32_t in_text, bool any_shared_base) {
    uint32_t shared = in_pattern & in_text;
    uint32_t stray = (in_text ^ shared) & (any_shared_base ? 0 : UINT32_MAX);
    return (shared != 0) & (stray == 0);
}

#endif
