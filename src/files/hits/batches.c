#include "batches.h"

#include "files/base/array.h"

/* A job waits for its turn rather than hold more than this. One larger hit is a batch by itself. */
enum { BATCH_HITS = 1024, BATCH_TEXT_BYTES = 32 << 10 };

typedef struct {
    file_search *search;
    content_kind content;
    doubter *doubts;
    batch_taker *take;
    void *context;
    bool was_refused; /* guarded by the turn */
} batcher;

/* A job's hits so far. Their slices point into `text`, which only grows while there are none. */
typedef struct {
    ARRAY_OF(located_hit) hits;
    byte_array text;
    input_evidence evidence;
} held_hits;

static void pass_on(search_job *job, const hit_batch *batch) {
    batcher *b = job->context;
    if (!job_await_turn(job)) {
        job->done = true;
        return;
    }
    if (!b->was_refused && b->take(batch, b->context)) return;
    b->was_refused = true;
    job->done = true;
    search_stop(b->search);
}

static void pass_on_held(search_job *job) {
    held_hits *held = job->state;
    if (held->hits.count == 0) return;
    pass_on(job,
            &(hit_batch){.input = job->name, .hits = held->hits.at, .count = held->hits.count});
    held->hits.count = 0;
    held->text.size = 0;
}

static bool make_room(search_job *job, size_t text_size) {
    held_hits *held = job->state;
    if (held->hits.count == BATCH_HITS || held->text.size + text_size >= held->text.capacity)
        pass_on_held(job);
    if (held->hits.count == 0 && !bytes_reserve(&held->text, max_size(text_size, BATCH_TEXT_BYTES)))
        return false;
    return ARRAY_RESERVE(held->hits, 1);
}

/* Takes room that make_room has made. */
static uint8_t *claim(byte_array *text, size_t size) {
    text->size += size;
    return bytes_end(text) - size;
}

static void hold(search_job *job, const hf_hit *found, located_hit hit) {
    held_hits *held = job->state;
    if (hit.record.size > 0)
        hit.record.data =
            memcpy(claim(&held->text, hit.record.size), hit.record.data, hit.record.size);

    uint8_t *match = claim(&held->text, hit.match.size);
    if (hit.strand == HF_MINUS)
        write_other_strand(hit.match, pairing_at(job->block, found), match);
    else
        memcpy(match, hit.match.data, hit.match.size);
    hit.match.data = match;
    held->hits.at[held->hits.count++] = hit;
}

static void take_hits(search_job *job, const hf_hit *hits, size_t count) {
    const batcher *b = job->context;
    for (size_t i = 0; i < count && !job->done; i++) {
        located_hit hit = b->content == CONTENT_SEQUENCES ? locate_in_sequence(job, &hits[i])
                                                          : locate_in_text(job, &hits[i]);
        if (make_room(job, hit.record.size + hit.match.size))
            hold(job, &hits[i], hit);
        else
            job_lacks_memory(job);
    }
}

/* A slow pipe's hits must not wait for a batch to fill. */
static void end_block(search_job *job) {
    if (job->has_turn) pass_on_held(job);
}

static void report(search_job *job, const char *name, const problem *p) {
    pass_on_held(job);
    pass_on(job, &(hit_batch){.input = name, .problem = p});
}

static void begin_input(search_job *job) {
    const batcher *b = job->context;
    held_hits *held = job->state;
    doubt_input(b->doubts, &held->evidence);
}

static void begin_block(search_job *job) {
    const batcher *b = job->context;
    held_hits *held = job->state;
    doubt_block(b->doubts, &held->evidence, job, report);
}

static bool commit_job(search_job *job) {
    const batcher *b = job->context;
    pass_on_held(job);
    return !b->was_refused;
}

static void free_state(void *state) {
    held_hits *held = state;
    free(held->hits.at);
    bytes_free(&held->text);
}

problem_kind search_in_batches(file_search *search, content_kind content, doubter *doubts,
                               batch_taker *take, void *context) {
    batcher b = {
        .search = search, .content = content, .doubts = doubts, .take = take, .context = context};
    search_consumer consumer = {
        .context = &b,
        .state_size = sizeof(held_hits),
        .begin_input = begin_input,
        .begin_block = begin_block,
        .take_hits = take_hits,
        .end_block = end_block,
        .report = report,
        .commit_job = commit_job,
        .free_state = free_state,
    };
    return search_run(search, &consumer);
}
