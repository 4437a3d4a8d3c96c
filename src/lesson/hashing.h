/* Rabin-Karp's arithmetic, written out. All of it is by the lesson's radix and modulus. */
#ifndef HAYFORK_LESSON_HASHING_H
#define HAYFORK_LESSON_HASHING_H

#include "data.h"

/* One step of Horner's rule: adds a digit to *hash, and returns the sum that does it. */
const char *lesson_append_digit(lesson *l, uint64_t *hash, uint8_t digit);

/* Moves *hash from one window to the next, and returns the sum that does it. */
const char *lesson_roll_hash(lesson *l, uint64_t *hash, uint8_t leaving, uint8_t entering);

#endif
