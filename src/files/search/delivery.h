/* Hands searched blocks to a consumer. This is the part of a pass that runs in order, so it does
 * whatever depends on earlier blocks: places, the limit on hits, and hits that must not overlap. */
#ifndef HAYFORK_FILES_DELIVERY_H
#define HAYFORK_FILES_DELIVERY_H

#include "scanning.h"
#include "workspace.h"

typedef struct {
    const scan_rules *rules;
    const search_consumer *consumer;
    search_job *job;
    workspace *space;
    uint64_t most_hits; /* 0 for no limit */
    offset_rule offsets;

    place place;    /* of the next block */
    uint64_t floor; /* with HF_NO_OVERLAP, the end of the last hit */

    /* The last circular record with a hit, and the start of its first. */
    bool has_circle;
    uint64_t circle_origin, circle_first;
} delivery;

/* These two read nothing that changes during a pass, so any thread may call them. The extent is
 * the lines and file bytes of the block's own text. */
text_view view_of_block(const delivery *d, const block_store *b, place start);
place extent_of_block(const delivery *d, const block_store *b);

/* False if memory ran out. */
MUST_CHECK bool deliver_block(delivery *d, const block_store *b);

#endif
