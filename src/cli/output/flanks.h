/* The letters on either side of a hit in a sequence. */
#ifndef HAYFORK_FLANKS_H
#define HAYFORK_FLANKS_H

#include "cli/base/buffer.h"
#include "files/block.h"
#include "hayfork.h"

/* Both read in the pattern's direction, and so does "before". */
typedef struct {
    slice before, after;
} flanks;

/* Up to `size` letters each, which the block must have as extra context. They stop at the ends of a
 * linear record, and go on round a circular one. The result points into the block or `scratch`,
 * whose contents are lost. */
flanks flanks_of(const block *b, const hf_hit *hit, size_t size, buffer *scratch);

#endif
