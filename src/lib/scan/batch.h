/* Hits reach the caller in batches, so that a callback's cost is shared among many. */
#ifndef HAYFORK_BATCH_H
#define HAYFORK_BATCH_H

#include "scanner.h"

/* Hands over the hits that are waiting, if any. */
void hf_scanner_flush(scanner *s);

/* Takes a hit whose offsets are already the caller's. */
static inline void deliver(scanner *s, hf_hit hit) {
    s->batch[s->batched++] = hit;
    if (UNLIKELY(s->batched == HIT_BATCH)) hf_scanner_flush(s);
}

/* Delivers `count` exact hits of pattern 0, each `step` bytes after the last. */
void hf_scanner_deliver_run(scanner *s, hf_hit first, size_t count, size_t step);

/* Delivers an exact hit of pattern 0 and `size` bytes for each bit. Adding `shift` to a position
 * must make it the caller's offset. */
void hf_scanner_deliver_words(scanner *s, const candidate_word *words, size_t count, uint64_t shift,
                              size_t size);

#endif
