/* Words as sets of bits. */
#ifndef HAYFORK_BITS_H
#define HAYFORK_BITS_H

#include "common/compiler.h"

enum { BYTE_VALUES = 256, NIBBLE_VALUES = 16 };

/* A word with its lowest `count` bits set, for a count from 1 to 64. */
static inline uint64_t low_mask(size_t count) {
    return UINT64_MAX >> (64 - count);
}

static inline bool has_bit(uint64_t bits, size_t index) {
    return (bits >> index & 1) != 0;
}

/* As lowest_bit, but 63 if no bit is set, for code that must not branch. */
static inline size_t lowest_bit_or_last(uint64_t bits) {
    return lowest_bit(bits | (uint64_t)1 << 63);
}

/* All ones or all zeros, to select a value where a branch would be mispredicted. */
static inline size_t mask_if(bool condition) {
    return 0 - (size_t)condition;
}

#endif
