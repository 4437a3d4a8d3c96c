/* How large blocks are, and how much context they need. */
#ifndef HAYFORK_FILES_GEOMETRY_H
#define HAYFORK_FILES_GEOMETRY_H

#include "files/base/array.h"
#include "files/block.h"
#include "hayfork.h"

/* Bytes. It fits a level-2 cache, and a block that is whole binary windows can judge them alone. */
enum { USUAL_BLOCK_SIZE = 2 * BINARY_WINDOW };

/* A file of up to this many blocks is read in turn, so that its first read is not wasted. */
enum { MOST_BLOCKS_IN_TURN = 4 };

typedef struct {
    size_t own;           /* the bytes that a full block answers for */
    size_t behind, ahead; /* the bytes of context around them */
    size_t alignment;     /* of the text that is read, which may add context */
    size_t nominal;       /* the block size that thresholds are multiples of */

    int separator;       /* no hit crosses it; HF_NO_SEPARATOR if hits may cross lines */
    bool needs_true_end; /* whether a text that breaks off could give false hits at its end */
} block_geometry;

/* `forced_size` is 0, or a block size for tests. */
block_geometry geometry_for(const hf_matcher *matcher, const hf_options *options,
                            size_t extra_context, size_t forced_size);

/* Where the context of a block that starts at `offset` begins. */
static inline uint64_t context_start(const block_geometry *g, uint64_t offset) {
    return minus(offset, g->behind) / g->alignment * g->alignment;
}

#endif
