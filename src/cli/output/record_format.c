/* Selects FASTA or FASTQ records by whether they have a hit.
 *
 * The unit is a *group*: one record, or two mates, which lie side by side in a block. A group is
 * decided when a hit in a later one, or the end of the block, shows that no more will come. */
#include "checklist.h"

#include <assert.h>

typedef struct {
    size_t undecided; /* the index in this block of the first record of the next group */
    bool has_hit;     /* whether that group has one, here or in an earlier block */
    checklist seen;   /* in that group, if it needs every pattern */
    uint64_t found;   /* selected groups */
} record_state;

static size_t group_size(const formatter *f) {
    return f->job->block->has_pairs ? 2 : 1;
}

static void print_group(formatter *f, const record *first) {
    const block *b = f->job->block;
    for (size_t mate = 0; mate < group_size(f); mate++) {
        if (f->mates)
            mate_files_write(f->mates, mate, record_bytes(b, first + mate));
        else
            outlet_write(&f->out, record_bytes(b, first + mate));
    }
}

static void select_group(formatter *f, const record *first) {
    record_state *s = f->state;
    const selection_rules *rules = &f->rules->selection;
    if (rules->prints) print_group(f, first);

    s->found++;
    if (s->found >= rules->most || rules->one_is_enough) f->job->done = true;
}

/* Decides the groups that lie wholly before the record with index `end`. */
static void decide_before(formatter *f, size_t end) {
    record_state *s = f->state;
    const block *b = f->job->block;
    assert(end <= b->record_count);

    size_t size = group_size(f);
    bool inverts = f->rules->selection.inverts;
    while (s->undecided + size <= end && !f->job->done) {
        if (s->has_hit != inverts) select_group(f, &b->records[s->undecided]);
        s->has_hit = false;
        if (s->seen.labels.count > 0) checklist_clear(&s->seen, f);

        /* Only the first can have a hit, so the others matter only to an inverted search. */
        s->undecided = inverts ? s->undecided + size : end - end % size;
    }
}

static void begin_block(formatter *f) {
    record_state *s = f->state;
    s->undecided = 0;
}

static void take_hits(formatter *f, const hf_hit *hits, size_t count) {
    record_state *s = f->state;
    bool needs_all = f->rules->selection.needs_all;
    for (size_t i = 0; i < count; i++) {
        const record *holder = job_record_of(f->job, &hits[i]);
        decide_before(f, (size_t)(holder - f->job->block->records));
        if (!needs_all || checklist_tick(&s->seen, f, &hits[i])) s->has_hit = true;
    }
}

static void end_block(formatter *f) {
    const block *b = f->job->block;
    size_t complete = b->record_count;
    if (b->record_goes_on) complete--;
    decide_before(f, complete);
}

static uint64_t end(formatter *f) {
    record_state *s = f->state;
    checklist_free(&s->seen, f);
    return s->found;
}

const output_format record_format = {
    .state_size = sizeof(record_state),
    .begin_block = begin_block,
    .take_hits = take_hits,
    .end_block = end_block,
    .end = end,
};
