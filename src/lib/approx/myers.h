/* Myers's bit-parallel edit distance.
 *
 * A column of the dynamic-programming table is stored as the differences between neighbouring rows,
 * which are -1, 0 or 1, in two bit vectors. One text symbol advances 64 rows in a few operations.
 */
#ifndef HAYFORK_MYERS_H
#define HAYFORK_MYERS_H

#include "alphabet.h"

/* 64 rows of a column, and the distance in the last of them. */
typedef struct {
    uint64_t plus, minus;
    size_t score;
} myers_block;

/* For each text symbol, the rows of one pattern that match it. */
typedef struct {
    uint64_t *matches; /* `stride` words for each symbol; zero outside the loaded pattern */
    size_t stride;
    const uint32_t *pattern;
    size_t rows; /* 0: none is loaded */
    myers_block *blocks;
} myers;

myers hf_myers_open(const alphabet *a, size_t longest, layout *memory);

/* The symbols must stay in place until hf_myers_unload. */
void hf_myers_load(myers *m, const alphabet *a, const uint32_t *pattern, size_t rows,
                   bool reversed);
void hf_myers_unload(myers *m);

typedef struct {
    uint32_t end, distance;
    uint32_t start; /* for the caller */
} close_end;

/* Lists the ends e in 1..size with D(e) <= k, stopping after `most` of them. */
size_t hf_myers_ends(const myers *m, const uint32_t *text, size_t size, size_t k, size_t most,
                     close_end *ends);

/* For a pattern loaded reversed: distances[j] becomes its distance from the j symbols before `end`,
 * for j in 1..longest. */
void hf_myers_suffixes(const myers *m, const uint32_t *end, size_t longest, uint32_t *distances);

#endif
