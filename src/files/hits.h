/* Hits with their places, in order and in constant memory: by callback, or by pulling batches.
 *
 *     input_spec input = {.kind = INPUT_PATH, .name = "reads.fq.gz"};
 *     search_config config = {
 *         .inputs = {.roots = &input, .root_count = 1},
 *         .reading = {.unpacks = true},
 *         .match = {.matcher = matcher, .options = &options}, // with .separator = '\n'
 *         .content = CONTENT_SEQUENCES,
 *         .threads = 4,
 *     };
 *     hit_search *s = hit_search_new(&config, &failure);
 *     while (hit_search_next(s, WAIT_FOREVER, &batch) == PULL_BATCH) use(&batch);
 *     hit_search_free(s);
 *
 * The layer's headers need _GNU_SOURCE. A search's threads do not survive a fork, so a child must
 * neither use nor free a search that has begun.
 */
#ifndef HAYFORK_FILES_HITS_H
#define HAYFORK_FILES_HITS_H

#include "files/doubts.h"

typedef struct {
    uint64_t line; /* in text: from 1 */
    slice record;  /* in sequences: the header's first word */
    /* From 0, and half-open. In text: the input's own bytes, once unpacked. In sequences: letters
     * of the record, whose length `end` may pass if it is circular. */
    uint64_t start, end;
    uint32_t pattern;
    uint16_t distance;
    uint8_t strand;
    slice match; /* decoded */
} located_hit;

/* ---- For a consumer of blocks. The slices point into the block. ---- */

static inline located_hit hit_without_place(const search_job *job, const hf_hit *hit) {
    return (located_hit){
        .pattern = hit->pattern,
        .distance = hit->distance,
        .strand = hit->strand,
        .match = {.data = job->block->text + hit->start, .size = hit->end - hit->start},
    };
}

/* Needs `numbers_lines` and `counts_offsets`. */
static inline located_hit locate_in_text(search_job *job, const hf_hit *hit) {
    located_hit located = hit_without_place(job, hit);
    place start = view_place(&job->view, job->block->offset + hit->start);
    located.line = start.line;
    located.start = start.file_offset;
    located.end = view_end_of(&job->view, located.match);
    return located;
}

/* The match reads along the plus strand. */
static inline located_hit locate_in_sequence(search_job *job, const hf_hit *hit) {
    located_hit located = hit_without_place(job, hit);
    const record *r = job_record_of(job, hit);
    located.record = record_name(job->block, r);
    located.start = job->block->offset + hit->start - r->origin + r->skipped;
    located.end = job->block->offset + hit->end - r->origin + r->skipped;
    return located;
}

/* What stands opposite an A. */
typedef enum { PAIRS_WITH_T, PAIRS_WITH_U } base_pairing;

/* Letters on each side of a hit that pairing_at needs as context: more than a poly(A) tail. */
enum { PAIRING_CONTEXT = 256 };

/* Tells RNA from DNA by the hit's first T or U, or else by the nearest in its record. */
base_pairing pairing_at(const block *b, const hf_hit *hit);

/* Writes the letters as the other strand has them, in the same case. */
void write_other_strand(slice letters, base_pairing pairing, uint8_t *out);

/* ---- A whole search ---- */

/* Some hits of one input, or else one problem with it. Matches read in the pattern's direction. */
typedef struct {
    const char *input;
    const located_hit *hits;
    size_t count;
    const problem *problem; /* or NULL */
} hit_batch;

typedef struct hit_search hit_search;

/* As search_new. It sets `numbers_lines` and `counts_offsets` itself, and refuses HF_RECORDS,
 * `only_counts` and mates. Then call hit_search_run once, or else hit_search_next. */
hit_search *hit_search_new(const search_config *config, problem *failure);

/* Has the search give the warnings of files/doubts.h too, as batches with a problem. Call it before
 * the search begins. */
void hit_search_doubt(hit_search *s, doubt_rules rules);

/* Gets one batch at a time, on any thread, valid during the call. False stops the search. */
typedef bool batch_taker(const hit_batch *batch, void *context);

/* Returns what search_run does. */
problem_kind hit_search_run(hit_search *s, batch_taker *take, void *context);

typedef enum {
    PULL_BATCH,   /* valid until the next pull, or hit_search_free */
    PULL_NOT_YET, /* the time ran out */
    PULL_END,
    PULL_STOPPED,
    PULL_FAILED /* the search as a whole did: the batch has a problem, and no input */
} pull_result;

enum { WAIT_FOREVER = -1 };

/* The first pull starts the search, on threads of its own. One thread may pull at a time. */
pull_result hit_search_next(hit_search *s, int milliseconds, hit_batch *batch);

/* As search_stop and search_bytes_read. The batches of the blocks in hand may still come. */
void hit_search_stop(hit_search *s);
uint64_t hit_search_bytes_read(const hit_search *s);

/* Stops a search that was not pulled to its end, and waits for its threads. Accepts NULL. */
void hit_search_free(hit_search *s);

#endif
