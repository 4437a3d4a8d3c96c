#include "delivery.h"

#include "files/decode/offset_table.h"

static void hand_over(const delivery *d, const hf_hit *hits, size_t count) {
    search_job *job = d->job;
    if (d->most_hits > 0) count = min_size(count, d->most_hits - job->hit_count);
    job->hit_count += count;
    if (d->consumer->take_hits) d->consumer->take_hits(job, hits, count);
    if (job->hit_count == d->most_hits) job->done = true;
}

/* A hit may not be longer than its circle, nor with HF_NO_OVERLAP wrap onto the circle's first. */
static bool fits_circle(delivery *d, const hf_hit *hit) {
    const record *r = job_record_of(d->job, hit);
    uint64_t length = r->end - r->origin, offset = d->job->block->offset;
    if (hit->end - hit->start > length) return false;
    if (d->rules->report != HF_NO_OVERLAP) return true;

    if (!d->has_circle || d->circle_origin != r->origin) {
        d->has_circle = true;
        d->circle_origin = r->origin;
        d->circle_first = offset + hit->start;
    }
    return offset + hit->end <= d->circle_first + length;
}

/* An hf_on_hits. */
static int deliver_hits(const hf_hit *hits, size_t count, void *context) {
    delivery *d = context;
    const search_job *job = d->job;
    if (count == 0 || job->done) return job->done;
    if (d->rules->report == HF_NO_OVERLAP) d->floor = job->block->offset + hits[count - 1].end;

    if (!d->rules->is_circular) {
        hand_over(d, hits, count);
        return job->done;
    }
    for (size_t i = 0; i < count && !job->done; i++)
        if (fits_circle(d, &hits[i])) hand_over(d, &hits[i], 1);
    return job->done;
}

static void deliver_held_hits(delivery *d, const block_store *b) {
    const draft_store *store = workspace_draft_of(d->space, b);
    const block_draft *draft = &store->draft;
    size_t next = 0;
    if (store->has_draft) {
        assert(draft->first_hit + draft->hit_count <= b->hits.count);
        deliver_hits(b->hits.at, draft->first_hit, d);
        next = draft->first_hit;
        if (!d->job->done && d->consumer->take_draft(d->job, draft)) {
            d->job->hit_count += draft->hit_count;
            next += draft->hit_count;
        }
    }
    if (next < b->hits.count) deliver_hits(b->hits.at + next, b->hits.count - next, d);
}

/* The hits that the block holds, and then by searching it here, any that it does not. */
static bool deliver_all_hits(delivery *d, const block_store *b) {
    d->job->hit_count += b->hit_count;

    /* The block was searched as if no earlier hit reached into it. If one overlaps its first hit,
     * all of its choices may be wrong. */
    size_t from = minus(d->floor, b->offset);
    bool choices_stand = b->hits.count == 0 || b->hits.at[0].start >= from;
    if (choices_stand) {
        deliver_held_hits(d, b);
        from = max_size(b->searched_until, minus(d->floor, b->offset));
    }
    if (from >= b->to || d->job->done) return true;

    hf_stream *stream = workspace_stream(d->space, d->rules->match->matcher, d->space->threads);
    return stream && scan_block_from(d->rules, stream, b, from, deliver_hits, d);
}

text_view view_of_block(const delivery *d, const block_store *b, place start) {
    return (text_view){
        .text = b->text.data + b->from,
        .start = b->offset + b->from,
        .end = b->offset + b->to,
        .line_end = d->rules->line_end,
        .offsets = d->offsets,
        .known_offset = b->offset + b->from,
        .known = start,
    };
}

place extent_of_block(const delivery *d, const block_store *b) {
    slice own = {.data = b->text.data + b->from, .size = b->to - b->from};
    return (place){
        .line = b->line_ends,
        .file_offset = d->offsets.unit != 0 ? size_in_units(own, d->offsets.unit) : own.size,
    };
}

static void move_past(delivery *d, const block_store *b) {
    const draft_store *store = workspace_draft_of(d->space, b);
    place extent = store->has_extent ? store->extent : extent_of_block(d, b);
    d->place.line += extent.line;
    d->place.file_offset += extent.file_offset;
    if (d->offsets.table)
        offset_table_forget(d->offsets.table, minus(b->offset + b->to, d->job->kept_size));
}

bool deliver_block(delivery *d, const block_store *b) {
    search_job *job = d->job;
    block shown = store_as_block(b);
    job->block = &shown;
    job->view = view_of_block(d, b, d->place);
    job->lines_counted = d->rules->report == HF_RECORDS ? b->hit_count : 0;
    job->record = 0;

    /* Without all its hits a block is not ended: lines would pass for having none. */
    if (d->consumer->begin_block) d->consumer->begin_block(job);
    bool is_whole = deliver_all_hits(d, b);
    if (is_whole && d->consumer->end_block) d->consumer->end_block(job);

    job->block = NULL;
    if (!b->is_last) move_past(d, b);

    draft_store *store = workspace_draft_of(d->space, b);
    store->has_draft = false;
    store->has_extent = false;
    return is_whole;
}
