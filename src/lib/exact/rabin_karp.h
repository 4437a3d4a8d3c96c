/* Rabin and Karp: read each window as a number modulo a prime, and compare letters only where that
 * equals the pattern's number. One window's number follows from the last one's in constant time. */
#ifndef HAYFORK_RABIN_KARP_H
#define HAYFORK_RABIN_KARP_H

#include "lib/matcher/matcher.h"

/* Radix and modulus fit in 32 bits, so no product overflows. */
typedef struct {
    uint64_t radix, modulus;
    uint64_t leading_weight; /* radix^(m - 1): what the window's first digit is worth */
    uint64_t pattern_hash;
} rabin_karp;

/* Replaces the hash function of a matcher that is not yet in use. */
void hf_rabin_karp_set_hash(hf_matcher *matcher, uint32_t radix, uint32_t modulus);

#endif
