/* How engines hand over hits, and how those reach the caller in batches. */
#ifndef HAYFORK_REPORT_H
#define HAYFORK_REPORT_H

#include "edges.h"

void hf_scanner_flush(scanner *s);

/* Delivers `count` copies of a wanted hit, each `step` bytes after the last. */
void hf_scanner_deliver_run(scanner *s, hf_hit first, size_t count, size_t step);

void hf_scanner_take_record(scanner *s, size_t start);

static inline void deliver(scanner *s, hf_hit hit) {
    s->batch[s->batched++] = hit;
    if (UNLIKELY(s->batched == HIT_BATCH)) hf_scanner_flush(s);
}

/* Takes a hit of an oriented pattern. Its edges must hold, and for HF_NO_OVERLAP it must be the
 * best at its start. */
static inline void report_hit(scanner *s, size_t start, size_t end, uint32_t pattern,
                              uint32_t distance) {
    if (!is_wanted(s, start)) return;
    if (s->report == HF_RECORDS) {
        hf_scanner_take_record(s, start);
        return;
    }
    if (s->report == HF_NO_OVERLAP) s->floor = s->base + end;
    deliver(s, (hf_hit){.start = reported_offset(s, start),
                        .end = reported_offset(s, end),
                        .pattern = pattern,
                        .distance = (uint16_t)distance});
}

/* Takes an occurrence of the only pattern. */
static inline void report_occurrence(scanner *s, size_t start, size_t end) {
    if (may_start_at(s, start) && may_end_at(s, end)) report_hit(s, start, end, 0, 0);
}

/* Delivers the open record if it ends in this window. */
void hf_scanner_continue_record(scanner *s);

/* Call before the window gives up the text before offset `base`. */
void hf_scanner_leave(scanner *s, uint64_t base);

#endif
