/* Selects FASTA or FASTQ records, or pairs of them, by whether they have a hit. */
#include "consumer.h"
#include "mate_files.h"

typedef struct {
    size_t next;  /* the first record of this block that is not decided */
    bool matched; /* whether it, or its mate, has a hit */
} record_state;

static void begin_block(consumer *c) {
    ((record_state *)c->state)->next = 0;
}

static void select_group(consumer *c, const record *first, size_t group) {
    const options *o = c->o;
    for (size_t mate = 0; o->output == OUTPUT_LINES && mate < group; mate++) {
        slice raw = {c->block->raw.data + first[mate].raw_at, first[mate].raw_size};
        if (o->paired)
            mate_files_write(c->mates, mate, raw);
        else
            outlet_write(c->out, raw);
    }
    c->done =
        ++c->found >= o->max_count || o->output == OUTPUT_NAMES || o->output == OUTPUT_NOTHING;
}

static void decide_before(consumer *c, size_t end) {
    record_state *s = c->state;
    for (size_t group = c->o->paired ? 2 : 1; s->next + group <= end && !c->done;
         s->next += group) {
        if (s->matched != (c->o->invert != 0))
            select_group(c, &c->block->records.at[s->next], group);
        s->matched = false;
    }
}

static void take(consumer *c, const hf_hit *hits, size_t count) {
    for (size_t i = 0; i < count; i++) {
        decide_before(c, (size_t)(record_of(c, &hits[i]) - c->block->records.at));
        ((record_state *)c->state)->matched = true;
    }
}

static void end_block(consumer *c) {
    decide_before(c, c->block->records.count - c->block->record_goes_on);
}

const consumer_type record_consumer = {sizeof(record_state), NULL, begin_block, take, end_block};
