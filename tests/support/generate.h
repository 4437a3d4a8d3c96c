/* Seeded inputs for property tests. */
#ifndef GENERATE_H
#define GENERATE_H

#include "oracle.h"

void seed_random(uint64_t seed);
size_t random_below(size_t bound);
size_t random_between(size_t least, size_t most);

static inline bool one_in(size_t odds) {
    return random_below(odds) == 0;
}

/* `rounds`, divided by HAYFORK_TEST_DIVISOR where that is set for a slow build. */
size_t scaled(size_t rounds);

/* An alphabet is a string of UTF-8 units; repeat one to make it commoner. These return the size,
 * which is at most four bytes a unit. */
size_t random_text(uint8_t *out, const char *alphabet, size_t units);
size_t mutated_copy(uint8_t *out, const uint8_t *source, size_t size, const char *alphabet,
                    size_t edits);

/* The number's digits in the alphabet of single bytes, for exhaustive tests. */
void spell_number(uint8_t *out, size_t size, const char *alphabet, size_t number);

void fill_fibonacci(uint8_t *out, size_t size);
void fill_repeating(uint8_t *out, size_t size, const char *period);

/* Sets a random way of reporting, and random rules for case, edges and records. */
void random_rules(hf_options *options);

/* Where a pattern holds a newline, lets hits cross records or else drops the separator. */
void allow_newlines_in_patterns(search *q);

#endif
