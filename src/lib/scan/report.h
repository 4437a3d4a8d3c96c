/* How engines hand over hits. Here the way of reporting is applied, so no engine needs to. */
#ifndef HAYFORK_REPORT_H
#define HAYFORK_REPORT_H

#include "batch.h"
#include "edges.h"
#include "records.h"

/* Takes a hit, by its positions and its index among the matcher's patterns. Its edges must hold,
 * and for HF_NO_OVERLAP it must be the best at its start. */
static inline void report_hit(scanner *s, size_t start, size_t end, uint32_t pattern,
                              uint32_t distance) {
    assert(start < end && end <= s->size);
    if (!is_wanted(s, start)) return;
    if (s->report == HF_RECORDS) {
        hf_record_take(s, start);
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

#endif
