/* The first filter of a tier with few keys. */
#ifndef HAYFORK_BUCKETS_H
#define HAYFORK_BUCKETS_H

#include "tier.h"

/* Sets t->buckets if they should beat the grams. Returns false on failure. */
bool hf_buckets_build(builder *b, const key_set *keys, tier *t);

#endif
