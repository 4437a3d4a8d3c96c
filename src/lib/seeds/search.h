/* Searches a region for the seeds of any number of patterns.
 *
 * The plain way is, at each unit of the text and for each table: hash the seed there, and verify
 * the patterns in its bucket. Here each step finishes a batch of places before the next begins, so
 * that cache misses overlap and no branch depends on the text:
 *
 *   1. hash the seed at every place, with vectors;
 *   2. keep the places whose bit is set in the table, and fetch their buckets' bounds;
 *   3. list each entry of each bucket as a candidate;
 *   4. keep the candidates whose signature is close to the text, at a few cycles each;
 *   5. propose a window around each of those.
 *
 * Time goes only to the candidates that there are, so a crowded bucket slows only the places that
 * look it up. Where a pattern is close to the text at start after start, its windows grow, so that
 * it comes to cost what a plain scan of that stretch would.
 */
#ifndef HAYFORK_SEED_SEARCH_H
#define HAYFORK_SEED_SEARCH_H

#include "index.h"
#include "lib/verify/windows.h"

typedef struct {
    spelling spelling;
    seed_group *groups;
    size_t group_count;
} seed_index;

enum { RECENT_WINDOWS = 512, MOST_TRAILS = 4096 };

/* Units of the region, both included. */
typedef struct {
    int32_t first, last;
} start_range;

/* The latest stretch of starts that are all proposed for a pattern. */
typedef struct {
    uint32_t pattern;
    start_range starts;
    uint32_t streak; /* how often it has grown forwards */
} trail;

typedef struct {
    const seed_index *index;
    window_list *windows; /* the caller sets this */
    unit_text text;

    ptrdiff_t first_unit; /* of the batch; a seed may begin one unit before the text */
    seed_batch batch;
    place_list gated;
    bucket_list buckets;
    candidate_list candidates;

    /* Most seeds of a hit find it. A small hash table of this batch's windows drops the repeats. */
    uint64_t recent[RECENT_WINDOWS];
    bool has_recent;

    trail *trails; /* by pattern, modulo their count */
    size_t trail_count;
    bool has_trails;
} seed_search;

/* For regions of at most `capacity` bytes. NULL if the layout only measures. */
seed_search *hf_seeds_open(const hf_matcher *matcher, const seed_index *index, size_t capacity,
                           layout *memory);

/* Reads the windows' region, and proposes windows in all of it. */
void hf_seeds_search(scanner *s, seed_search *search);

/* Proposes windows for the seeds that begin in units [from, to) of the region last read. */
void hf_seeds_search_units(scanner *s, seed_search *search, ptrdiff_t from, ptrdiff_t to);

#endif
