/* Searches inputs on many threads, and hands each one's blocks and hits to a consumer, in order.
 *
 * The search of one input is a job. Small inputs are searched side by side, a thread each; a large
 * one gets all threads, the team. A consumer is called for one job at a time in this order, though
 * not always on one thread, while its calls for other jobs may run at the same moment:
 *
 *     start_job  [begin_input  (begin_block  take_hits...  end_block)...  end_input]
 *     report...  commit_job
 *
 * commit_job is called in input order, so a consumer holds a job's results until then. One that
 * would hold too much waits for the job's turn, when all earlier jobs are committed, and from then
 * on passes its results straight on.
 *
 * With `inputs.enters_archives`, an archive's own job is committed without an input. Each member is
 * then a job of its own, which has its turn from the start; so is each problem with the archive.
 *
 * Those calls keep one thread busy while the rest of a team waits. So a consumer may also *draft*:
 * make output from a block's hits on the thread that found them, out of order. It is later handed
 * that draft in place of those hits.
 *
 * For hits with their places and nothing else, files/hits.h is simpler.
 */
#ifndef HAYFORK_FILES_SEARCH_H
#define HAYFORK_FILES_SEARCH_H

#include "files/base/array.h"
#include "files/block.h"
#include "files/cpu_use.h"
#include "files/text_view.h"
#include "files/walk.h"

#include <sys/stat.h>

/* ---- What to search for, and in what ---- */

/* Does what hf_scan_part does. Any thread may call it. */
typedef hf_status part_scanner(const void *context, hf_stream *stream, const hf_part *part,
                               hf_on_hits on_hits, void *hits_context);

typedef struct {
    const hf_matcher *matcher;
    const hf_options *options; /* those it was compiled with; their separator ends lines */
    hf_report report;          /* with HF_RECORDS, a line gives an entry in each of its blocks */
    uint64_t most_hits;        /* for each input; 0 for no limit */
    bool only_best;            /* only hits at an input's lowest distance; it is read twice */
    bool only_counts;          /* job.hit_count is enough, so take_hits need not be called */
    /* With HF_RECORDS in text: lines that begin and end within a block may be counted in
     * job.lines_counted, and give no entry. */
    bool counts_lines;

    part_scanner *scan; /* NULL for hf_scan_part */
    const void *scan_context;
    size_t extra_context; /* bytes that `scan` needs on each side, beyond the matcher's */
} match_config;

typedef enum {
    NULS_ARE_TEXT,
    NULS_ARE_NOTED, /* in block.first_nul */
    NULS_END_LINES  /* noted, and turned into newlines, as grep does in a binary file */
} nul_rule;

typedef struct {
    bool numbers_lines;  /* whether views must know line numbers */
    bool counts_offsets; /* whether they must know offsets in a file that is decoded */
    nul_rule nuls;
} text_config;

/* FASTA and FASTQ. The matcher's separator must be a newline. */
typedef struct {
    bool keeps_records;     /* blocks hold whole records, and their bytes as the input has them */
    bool is_circular;       /* hits may wrap a record's origin; not with HF_RECORDS */
    const input_spec *mate; /* if not NULL, its records alternate with those of the one input */
    bool is_interleaved;    /* the input's own records are mates, alternately; not with `mate` */
    sequence_region region; /* not with `is_circular` */
} sequence_config;

typedef enum { CONTENT_TEXT, CONTENT_SEQUENCES } content_kind;

#define LARGEST_BLOCK_SIZE (1024 * MIB)
enum { MOST_SEARCH_THREADS = 4096 };

/* Zero is a sound value for every field but the matcher and its options. The search copies this
 * struct; what it points to must outlive the search. */
typedef struct {
    walk_config inputs;
    reading_rules reading;
    match_config match;
    content_kind content;
    text_config text;
    sequence_config sequences;

    size_t threads;               /* 0 means 1 */
    size_t block_size;            /* for tests: bytes, from 1. No result depends on it. */
    const char *temporary_folder; /* for what outgrows memory; NULL for /tmp */
    /* The regular file that the results go to, if searching it would never end. */
    const struct stat *output_file;
    cpu_watcher *watch_cpu; /* or NULL */
} search_config;

/* ---- The consumer ---- */

typedef struct {
    void *context; /* the consumer's */
    /* The consumer's memory for this job. It is zeroed once and then passed on from job to job, so
     * that buffers can be reused. */
    void *state;
    const char *name;
    bool is_root;  /* as opposed to found in a directory or an archive */
    size_t worker; /* less than `threads`; no two share one from start_job to end_input */
    bool has_turn;

    /* From begin_input on. */
    const struct stat *about; /* all zero for memory */
    const char *encoding;     /* what the text is decoded from, or NULL */
    /* "zip", "tar" or "7z", if the input is an archive that is searched as it is; or NULL. */
    const char *archive_format;
    uint32_t max_distance; /* no hit has more errors; lowered by `only_best` */
    uint64_t hit_count;    /* so far, with those that take_hits is being given */
    uint64_t text_size;    /* in end_input: the bytes searched, or the letters of sequences */

    /* From begin_block to end_block. */
    const block *block;
    text_view view;         /* of the block's own text, [from, to) */
    size_t record;          /* see job_record_of */
    uint64_t lines_counted; /* with a hit; see `counts_lines` */

    /* For the consumer to set. */
    bool done;          /* no more of this input is needed; `most_hits` sets it too */
    uint64_t kept_size; /* bytes before the next block whose places may still be asked for */
    uint64_t resume_at; /* if not 0, the offset in the text at which to leave a descriptor */
} search_job;

/* All the hits of a block that start before the position `until`. */
typedef struct {
    const hf_hit *at;
    size_t count, until;
} found_hits;

/* Output that stands for some of a block's hits. It starts empty. */
typedef struct {
    size_t first_hit, hit_count; /* which of the found_hits */
    byte_array text;             /* from malloc; the consumer must bound its size */

    /* For the consumer's own use. */
    uint64_t from, to, found;
} block_draft;

/* Any function may be NULL. */
typedef struct {
    void *context;
    size_t state_size;

    void (*start_job)(search_job *job);
    void (*begin_input)(search_job *job); /* only if it could be opened */
    void (*begin_block)(search_job *job);
    /* Positions count from block.text. */
    void (*take_hits)(search_job *job, const hf_hit *hits, size_t count);
    void (*end_block)(search_job *job);
    void (*end_input)(search_job *job);

    /* Both or neither. draft_hits may be called for any block, at the same moment as any other call
     * between begin_input and end_input. It gets a copy of the job, and may borrow the stream. If
     * it returns true, take_draft is called where those hits would be given. If either returns
     * false, take_hits gets them after all. */
    bool (*draft_hits)(search_job *copy, found_hits hits, hf_stream *stream, block_draft *draft);
    bool (*take_draft)(search_job *job, const block_draft *draft);

    /* `name` is the job's or its mate's. The hits before an error have been delivered. What lies
     * past the block in which a job became done is not reported. */
    void (*report)(search_job *job, const char *name, const problem *p);
    bool (*commit_job)(search_job *job); /* has the turn; false ends the search */
    void (*free_state)(void *state);     /* at the end; it may be one that no job used */

    /* The search is about to wait for a pipe, and all results so far have been delivered. This may
     * do the waiting itself, in order to watch something else too; search_stop cannot end that. */
    void (*before_blocking)(void *context, int descriptor);
    /* Called with the turn, after each block and each job. */
    void (*tend)(void *context);
} search_consumer;

/* Waits until all earlier jobs are committed. False if the job's results are no longer wanted. */
bool job_await_turn(search_job *job);

/* Ends the job with PROBLEM_MEMORY, for a consumer that has run out of it. */
void job_lacks_memory(search_job *job);

/* The record of the block that a hit starts in. Hits must be asked about in order. */
static inline const record *job_record_of(search_job *job, const hf_hit *hit) {
    const block *b = job->block;
    uint64_t start = b->offset + hit->start;
    while (job->record + 1 < b->record_count && b->records[job->record + 1].origin <= start)
        job->record++;
    return &b->records[job->record];
}

/* ---- Running ---- */

typedef struct file_search file_search;

/* NULL, with a problem, if the configuration is wrong or there is no memory. */
file_search *search_new(const search_config *config, problem *failure);

/* Runs the search, once, on this thread and others that end before it returns. Problems with an
 * input go to the consumer and do not end the search. Returns PROBLEM_NONE, PROBLEM_STOPPED after
 * search_stop or a false commit_job, or PROBLEM_MEMORY if inputs were left out for lack of it. */
problem_kind search_run(file_search *s, const search_consumer *consumer);

/* These two are for any thread, at any time until search_free. A stopped search returns as soon as
 * the blocks in hand are searched, even if it is waiting for a pipe. Bytes are counted as they
 * are read, before unpacking. */
void search_stop(file_search *s);
uint64_t search_bytes_read(const file_search *s);

/* Accepts NULL. */
void search_free(file_search *s);

#endif
