/* Folding a text costs more than searching it for one pattern, and nearly all of it is wasted. A
 * "sieve" looks at the text as it is, and marks the few places that are worth folding.
 *
 * It takes a run of the pattern's letters that keep their size in every case, and whose last byte
 * changes with case only in CASE_BIT. Their other bytes, as in я (D1 8F) and Я (D0 AF), are never
 * looked at. A position is marked if four such last bytes stand at their distances from it. A few
 * characters, such as the Kelvin sign, fold to such a letter from another size, and would shift the
 * rest; they are marked themselves. So every hit holds a mark.
 */
#ifndef HAYFORK_SIEVE_H
#define HAYFORK_SIEVE_H

#include "lib/simd/kernels.h"

/* The pattern is folded UTF-8. False if it has no run that suits. */
bool hf_sieve_build(const uint8_t *pattern, size_t size, case_sieve *sieve);

/* A position before which [from, to) has no mark: the first mark, or one near the text's end, or
 * `to`. */
size_t hf_sieve_next(const kernels *simd, const case_sieve *sieve, const uint8_t *text, size_t size,
                     size_t from, size_t to);

#endif
