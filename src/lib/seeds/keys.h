/* Lists the hashes under which one seed of a pattern is filed: one, unless the seed has ambiguous
 * letters or the scheme lists variants. */
#ifndef HAYFORK_SEED_KEYS_H
#define HAYFORK_SEED_KEYS_H

#include "scheme.h"

typedef void key_taker(uint32_t hash, void *context);

typedef struct {
    const seed_scheme *scheme;
    class_kind classes;
    const seed_shape *shape;
    const seed_fields *fields;

    const spelt_pattern *pattern;
    size_t start; /* of the seed */

    key_taker *take;
    void *context;
} seed_in_pattern;

void hf_list_keys(const seed_in_pattern *source);

#endif
