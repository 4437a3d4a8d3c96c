/* The seeds of a group of patterns that share a scheme, in hash tables.
 *
 * An entry holds the units around its seed too, as a signature. So a bucket's candidates are
 * tested from one stretch of memory, and a pattern is fetched only for the few that pass.
 */
#ifndef HAYFORK_SEED_INDEX_H
#define HAYFORK_SEED_INDEX_H

#include "gram_counts.h"
#include "scheme.h"

typedef struct {
    uint32_t pattern;
    uint32_t offset; /* of the signature, in the spelt pattern */
} entry_owner;

typedef struct {
    seed_fields fields;
    size_t first_shifted_field; /* these belong to the shape's last run */
    seed_table table;
} shape_table;

typedef struct {
    seed_scheme scheme;
    pattern_ids patterns;
    size_t shortest;         /* the length that the scheme was chosen for */
    double cost, candidates; /* expected, for each unit of text */

    shape_table *tables; /* one for each shape */
    signature *entries;
    entry_owner *owners;
    size_t entry_count;
} seed_group;

/* Builds the tables of a group whose first fields are set. A pattern whose ambiguous letters would
 * multiply its entries by more than `most_spellings` is moved to `left_out`. */
bool hf_seed_group_build(builder *b, seed_group *group, const spelling *sp, const alphabet *a,
                         const hf_matcher *matcher, double most_spellings, pattern_ids *left_out);

#endif
