/* Searches one block. This is the part of a pass that runs on all threads at once. */
#ifndef HAYFORK_FILES_SCANNING_H
#define HAYFORK_FILES_SCANNING_H

#include "files/blocks/store.h"
#include "files/search.h"

/* What to find in each block of one pass. */
typedef struct {
    const match_config *match; /* for its matcher and scanner */
    hf_report report;
    uint32_t max_distance;
    bool only_counts;
    bool is_circular;
    nul_rule nuls;
    int line_end; /* to count, or HF_NO_SEPARATOR */
} scan_rules;

/* Fills in what the search found. False if memory ran out. */
MUST_CHECK bool search_block(const scan_rules *rules, hf_stream *stream, block_store *b);

/* The two halves of search_block. The first deals with NULs and counts line ends. */
void survey_block(const scan_rules *rules, block_store *b);
MUST_CHECK bool search_surveyed_block(const scan_rules *rules, hf_stream *stream, block_store *b);

/* Gives the hits that start in the block's own text, at `from` or later. False if memory ran out.
 */
MUST_CHECK bool scan_block_from(const scan_rules *rules, hf_stream *stream, const block_store *b,
                                size_t from, hf_on_hits on_hits, void *context);

#endif
