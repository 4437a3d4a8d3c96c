/* Nibble buckets, after Hyperscan's Teddy: the first filter of a tier with few keys.
 *
 * The keys are dealt into eight "buckets", one bit of a byte each. For a few offsets, a table says
 * which buckets have a key with each nibble (half a byte) at that offset. A start passes if some
 * bucket is in the answers of all the offsets. Nibbles are used because a vector instruction can
 * look up all its bytes at once in a table of 16 entries.
 *
 * The low nibble tells letters apart far better than the high one, so high nibbles are used only
 * when the keys are too short to offer more offsets.
 */
#ifndef HAYFORK_BUCKETS_H
#define HAYFORK_BUCKETS_H

#include "tier.h"

/* Sets t->buckets if they should beat the grams. Returns false on failure. */
bool hf_buckets_build(builder *b, const key_set *keys, tier *t);

#endif
