/* Sorts patterns into classes by their useful length, which decides what filters can serve them.
 *
 * Units are of no use to a filter where they are ambiguous or wild, or where a large share of the
 * patterns has them, as barcodes have their adapter.
 */
#ifndef HAYFORK_LENGTHS_H
#define HAYFORK_LENGTHS_H

#include "lib/seeds/gram_counts.h"

/* Each short length is a class, and longer ones are a quarter apart. */
enum { LENGTH_CLASSES = 112 };

typedef struct {
    size_t count;
    size_t shortest; /* useful length */
    size_t units;    /* of all its patterns */
} length_class;

typedef struct {
    length_class at[LENGTH_CLASSES];
    uint8_t *class_of; /* each pattern's */
} length_classes;

/* `all` lists every pattern. Release `class_of` afterwards. */
bool hf_classify_lengths(builder *b, length_classes *classes, const spelling *sp, const alphabet *a,
                         const hf_matcher *matcher, pattern_ids all);

#endif
