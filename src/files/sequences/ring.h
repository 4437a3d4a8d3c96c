/* A circular record, unrolled: its letters, with its end before them and its beginning after them
 * as context. The end comes first, so the whole record has to be read before any is given out.
 *
 *     ... x y z | a b c ... x y z | a b c ...
 *        lead         record          trail
 *
 * A region may depend on a record's end too, and is given out in the same way, with no context.
 */
#ifndef HAYFORK_FILES_RING_H
#define HAYFORK_FILES_RING_H

#include "fastx.h"
#include "files/base/spool.h"
#include "region.h"

typedef struct {
    spool letters;
    uint64_t lead, trail; /* they may go round a short record many times */
    uint64_t given, stop; /* counted from the start of the lead */
    byte_array piece;
} ring;

/* Reads the rest of the current record. Here and below, a failure is that of `f`. */
void ring_load(ring *r, fastx *f, size_t behind, size_t ahead);

/* Likewise, to give out only a region. Returns the number of letters before that. */
uint64_t ring_load_region(ring *r, fastx *f, sequence_region region);

/* As fastx_read_letters, for the unrolled record. */
bool ring_read(ring *r, fastx *f, byte_array *out, size_t enough);

void ring_free(ring *r);

#endif
