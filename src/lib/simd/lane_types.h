/* What the kernels of approx/lanes.h and verify/region.h are given. */
#ifndef HAYFORK_LANE_TYPES_H
#define HAYFORK_LANE_TYPES_H

#include "common/compiler.h"

typedef struct {
    uint8_t kept_bits;
    bool only_ascii; /* stop before any other byte */
} unit_copy;

enum {
    NIBBLES = 16,
    MAX_LANE_ROWS = 248, /* whole blocks of 8, whose distance still fits in a byte */
    STRIPE_GROUP = 16    /* the units that are transposed, and marked, together */
};

/* The first rows of a pattern. */
typedef struct {
    size_t count;
    uint8_t k;
    uint8_t differs[MAX_LANE_ROWS][NIBBLES]; /* 1 if a text unit with this nibble cannot match */
} lane_pattern;

/* Text cut into one stripe for each byte of a vector, and stored a column of stripes at a time.
 * Each stripe first repeats the `lead_in` units before it. Both sizes are whole groups. */
typedef struct {
    uint8_t *columns;
    size_t lead_in, length;
    const uint8_t *upcoming; /* the text that is likely to be cut next; only prefetched */
} striped_text;

#endif
