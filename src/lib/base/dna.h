/* DNA letters as sets of bases: A = 1, C = 2, G = 4, T = 8. Code 0 matches nothing. */
#ifndef HAYFORK_DNA_H
#define HAYFORK_DNA_H

#include "common/compiler.h"

enum { DNA_CODES = 16, DNA_SEPARATOR = 16 };

/* Indexed by a letter's place in the alphabet, from 1. */
static const uint8_t dna_code_of_letter[32] = {
    ['A' - '@'] = 1,  ['C' - '@'] = 2,  ['G' - '@'] = 4,  ['T' - '@'] = 8,
    ['U' - '@'] = 8,  ['M' - '@'] = 3,  ['R' - '@'] = 5,  ['W' - '@'] = 9,
    ['S' - '@'] = 6,  ['Y' - '@'] = 10, ['K' - '@'] = 12, ['V' - '@'] = 7,
    ['H' - '@'] = 11, ['D' - '@'] = 13, ['B' - '@'] = 14, ['N' - '@'] = 15};

static inline uint8_t dna_code(uint8_t letter) {
    return (letter & 0xC0) == 0x40 ? dna_code_of_letter[letter & 31] : 0;
}

/* A pairs with T and C with G, which reverses the four bits. */
static inline uint8_t dna_complement(uint8_t code) {
    return (uint8_t)((code & 1) << 3 | (code & 2) << 1 | (code & 4) >> 1 | (code & 8) >> 3);
}

static inline bool dna_is_ambiguous(uint8_t code) {
    return (code & (code - 1)) != 0;
}

static inline bool dna_matches(uint32_t in_pattern, uint32_t in_text, bool any_shared_base) {
    uint32_t shared = in_pattern & in_text;
    uint32_t stray = (in_text ^ shared) & (any_shared_base ? 0 : UINT32_MAX);
    return (shared != 0) & (stray == 0);
}

#endif
