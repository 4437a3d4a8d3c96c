/* Divides the keys into tiers, and sizes each tier's filters from its keys. */
#ifndef HAYFORK_TIER_BUILD_H
#define HAYFORK_TIER_BUILD_H

#include "tier.h"

/* Builds the tiers, shortest first, and returns their number; 0 on failure. */
size_t hf_tiers_build(builder *b, const key_set *keys, const hf_matcher *matcher, tier *tiers);

#endif
