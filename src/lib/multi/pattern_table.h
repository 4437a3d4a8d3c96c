/* Finds the patterns that equal a given piece of text, by hashing.
 *
 * Where the size of a hit is known beforehand, this replaces the sorted keys: it is built in one
 * pass, on several threads, over the patterns where they lie.
 */
#ifndef HAYFORK_PATTERN_TABLE_H
#define HAYFORK_PATTERN_TABLE_H

#include "common/string_table.h"
#include "lib/scan/scanner.h"

typedef struct {
    packed_patterns patterns; /* the matcher's */
    string_table firsts;      /* of equal patterns, only the first */
    uint32_t *next_equal;     /* by pattern: a later one, or 0. NULL if no two are equal. */
} pattern_table;

bool hf_pattern_table_build(builder *b, pattern_table *table, const hf_matcher *matcher);

/* A piece of the scanner's window. */
typedef struct {
    size_t start;
    uint32_t size;
    uint32_t pattern; /* once found: the first that equals it */
    uint64_t hash;    /* the table's own */
} table_query;

enum { QUERY_BATCH = 128 /* enough for their cache misses to overlap */ };

/* Keeps, in order, the queries that equal a pattern, and returns their number. Takes at most a
 * batch. */
size_t hf_pattern_table_find(scanner *s, const pattern_table *table, table_query *queries,
                             size_t count);

/* Reports a query that was found and whose edges hold. */
void hf_pattern_table_report(scanner *s, const pattern_table *table, const table_query *found);

#endif
