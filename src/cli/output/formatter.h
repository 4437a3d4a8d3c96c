/* A *format* turns one input's blocks and hits into output; a *formatter* is one at work. */
#ifndef HAYFORK_FORMATTER_H
#define HAYFORK_FORMATTER_H

#include "assignment_counts.h"
#include "cli/patterns/query.h"
#include "mate_files.h"
#include "outlet.h"
#include "rules.h"

/* How often a pattern was hit in one input. Ranking calls the patterns terms. */
typedef struct {
    uint32_t label;
    uint64_t count;
} term_count;
typedef LIST_OF(term_count) term_list;

/* Memory that is too dear to make for each input. No two formatters use one at the same time. Each
 * part is NULL until it is first needed. */
typedef struct {
    hf_stream *stream;       /* for finding the hits of a printed line */
    uint32_t *term_of_label; /* 1 + its index in the terms or checklist; between inputs, all 0 */
} format_scratch;

typedef struct {
    const output_rules *rules;
    const query *query;
    search_job *job;
    bool shows_name; /* before each line or count */
    format_scratch *scratch;
    void *state; /* the format's own */

    /* Where the results go. */
    outlet out;
    term_list terms;
    assignment_counts assignments;
    mate_files *mates; /* NULL unless reads are paired */
} formatter;

/* The calls come in this order: begin (begin_block take_hits... end_block)... end. Any but `end`
 * may be NULL. A format that needs no more of its input sets job->done. */
typedef struct {
    size_t state_size; /* the state starts zeroed */
    void (*begin)(formatter *f);
    void (*begin_block)(formatter *f);
    void (*take_hits)(formatter *f, const hf_hit *hits, size_t count); /* at places in block.text */
    void (*end_block)(formatter *f);
    uint64_t (*end)(formatter *f); /* returns how many lines, records or hits were found */

    /* For formatting on all threads: see search_consumer. draft_hits gets a formatter of its own,
     * with no state, and writes to its outlet. take_draft is only asked whether the draft stands,
     * and its text is then printed. Without `can_draft`, the format always can. */
    bool (*can_draft)(const output_rules *rules, const query *q);
    bool (*draft_hits)(formatter *f, found_hits hits, block_draft *draft);
    bool (*take_draft)(formatter *f, const block_draft *draft);

    /* Whether the format needs only the number of a block's lines: see match_config. */
    bool (*counts_lines)(const output_rules *rules, const query *q);
} output_format;

extern const output_format line_format;      /* selects lines */
extern const output_format record_format;    /* selects FASTA or FASTQ records, or pairs */
extern const output_format table_format;     /* a row for each hit */
extern const output_format hit_count_format; /* only counts hits */
extern const output_format term_format;      /* counts each pattern's hits, in formatter.terms */

#endif
