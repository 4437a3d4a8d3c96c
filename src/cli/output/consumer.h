/* Every output format is a consumer of one input's blocks and their hits, in order. */
#ifndef HAYFORK_CONSUMER_H
#define HAYFORK_CONSUMER_H

#include "cli/patterns/query.h"
#include "outlet.h"
#include "view.h"

typedef struct mate_files mate_files;

typedef struct {
    uint32_t label;
    uint64_t count;
} term_count;
typedef LIST_OF(term_count) term_list;

/* What one thread keeps from input to input, each part made when first needed. */
typedef struct {
    hf_stream *stream;
    uint32_t *term_of_label; /* 1 + the label's place in the input's terms, or 0 */
} consumer_memory;

typedef struct {
    const options *o;
    const query *q;
    const input *in;
    outlet *out;
    consumer_memory *memory;
    mate_files *mates;
    term_list *terms;
    uint32_t max_distance;

    const block *block;
    text_view view; /* the block's own text */
    size_t record;  /* see record_of */

    uint64_t found;      /* selected lines or records, or hits */
    bool done;           /* no more input is needed */
    uint64_t stopped_at; /* with -m, the offset after the last selected line; else 0 */
    bool saw_end;        /* the input's last block has come */
    void *state;
} consumer;

/* Any function but `take` may be NULL. Hits have positions in the block's text. */
typedef struct {
    size_t state_size; /* zeroed at first */
    void (*begin)(consumer *c);
    void (*begin_block)(consumer *c);
    void (*take)(consumer *c, const hf_hit *hits, size_t count);
    void (*end_block)(consumer *c);
    void (*end)(consumer *c);
} consumer_type;

extern const consumer_type line_consumer, record_consumer, hit_table_consumer, tally_consumer;

/* The record of this block that a hit starts in; hits must be asked about in order. */
static inline const record *record_of(consumer *c, const hf_hit *hit) {
    const block *b = c->block;
    while (c->record + 1 < b->records.count &&
           b->records.at[c->record + 1].origin <= b->offset + hit->start)
        c->record++;
    return &b->records.at[c->record];
}

#endif
