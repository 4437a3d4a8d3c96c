/* The search of one range of starts: each filter in turn marks the range's region for its own
 * patterns, and the verifier decides. */
#ifndef HAYFORK_RANGE_H
#define HAYFORK_RANGE_H

#include "lanes.h"
#include "tables.h"

typedef struct {
    verifier verifier;
    window_list windows;
    lane_search lanes;
    seed_search *seeds;
    hf_stream *piece_finder;

    /* Where pieces cost more than lanes, they rest. Kept from one text to the next. */
    size_t rest_bytes, rest_doublings;
} range_search;

/* For ranges of at most `starts` starts. NULL if the layout only measures. */
range_search *hf_range_open(const hf_matcher *matcher, size_t starts, layout *memory);

/* Reports the hits that start in positions [from, to). Returns false, having reported nothing, if
 * the range has more hits or windows than can be held. One start never has. */
bool hf_range_search(scanner *s, range_search *search, size_t from, size_t to);

/* Whether the last range left room enough for one twice as long. */
bool hf_range_was_sparse(const range_search *search);

#endif
