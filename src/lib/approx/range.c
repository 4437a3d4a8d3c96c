#include "range.h"

#include "lib/base/budget.h"
#include "lib/scan/edges.h"
#include "lib/scan/stream.h"
#include "lib/seeds/ambiguous.h"
#include "pigeonhole.h"

#include <math.h>

/* Beyond what one start can need, lists hold this many spans. */
enum { SPANS_A_PATTERN = 256, FEWEST_SPANS = 256, MOST_SPANS = 16384 };

/* Cycles: for pieces to pass a byte with no candidate, and for lanes to decode a wide character. */
#define PIECE_SCAN_COST 0.1
#define WIDE_BYTE_COST 8.0

/* What pieces may cost in a region, as multiples of the lanes' estimate. Giving up wastes what they
 * have spent, so they finish a region even at a price that makes them rest after it. Measured on
 * words in prose and source, with one and two edits. */
#define PIECES_REST_ABOVE 1.4
#define PIECES_GIVE_UP_ABOVE 3.0

static void open_lists(const hf_matcher *matcher, size_t starts, range_search *search,
                       layout *memory) {
    const routes *r = &tables_of(matcher)->routes;
    size_t patterns = matcher->patterns.count;
    size_t spare = min_size(max_size(SPANS_A_PATTERN * patterns, FEWEST_SPANS), MOST_SPANS);

    size_t hits_a_start = 1;
    if (has_flag(matcher, HF_ALL_ENDS)) hits_a_start += 2 * (size_t)matcher->options.max_edits;
    span_list *sites = &search->verifier.found.sites, *windows = &search->windows.windows;
    sites->capacity = patterns * hits_a_start + spare;
    if (r->in_lanes.count < patterns) windows->capacity = patterns + patterns / 4 + spare;

    sites->at = LAY_OUT(memory, span, sites->capacity);
    windows->at = LAY_OUT(memory, span, windows->capacity);
    sites->spare = windows->spare =
        LAY_OUT(memory, span, max_size(sites->capacity, windows->capacity));
    search->verifier.found.settled = LAY_OUT(memory, uint64_t, divide_up(starts, 64));
}

range_search *hf_range_open(const hf_matcher *matcher, size_t starts, layout *memory) {
    const approximate_tables *tables = tables_of(matcher);
    const routes *r = &tables->routes;
    size_t region_bytes = matcher->behind + starts + matcher->ahead;

    range_search *search = LAY_OUT(memory, range_search, 1);
    range_search opened = {.verifier = hf_verifier_open(matcher, &tables->alphabet, memory)};
    open_lists(matcher, starts, &opened, memory);
    opened.lanes = hf_lanes_open(matcher, &tables->alphabet, region_bytes, memory);
    if (r->seeds.group_count > 0)
        opened.seeds = hf_seeds_open(matcher, &r->seeds, region_bytes, memory);
    if (r->pieces.finder)
        opened.piece_finder = hf_stream_lay_out(r->pieces.finder, memory, WITHOUT_BUFFER);
    if (!search) return NULL;

    *search = opened;
    search->windows.verifier = search->lanes.verifier = &search->verifier;
    if (search->seeds) search->seeds->windows = &search->windows;
    return search;
}

static bool has_overflowed(const range_search *search) {
    return search->verifier.found.overflowed;
}

static void search_in_lanes(scanner *s, range_search *search, pattern_ids patterns) {
    for (size_t i = 0; i < patterns.count && !has_overflowed(search); i++)
        hf_lanes_search(s, &search->lanes, patterns.at[i]);
}

/* The cycles that the lanes would take for `count` patterns like this one. */
static double cost_in_lanes(const scanner *s, const range_search *search, size_t pattern,
                            size_t count) {
    region r = search->lanes.region;
    size_t length = pattern_length(search->verifier.alphabet, s->matcher, pattern);
    double per_unit = hf_lanes_cost(s->matcher, length, rows_for(&search->lanes, pattern));
    return (double)count * (per_unit * (double)(r.to - r.from) +
                            hf_verify_cost(s->matcher, length, units_ahead(s->matcher, length)));
}

/* ---- Pieces ---- */

static double allowance_for_pieces(const scanner *s, const range_search *search, double multiple) {
    if (s->matcher->options.engine != HF_ENGINE_AUTO) return INFINITY;
    const piece_set *set = &tables_of(s->matcher)->routes.pieces;
    size_t bytes = search->lanes.region.to - search->lanes.region.from;
    double lanes =
        cost_in_lanes(s, search, set->pieces[0].pattern, set->count / pieces_each(s->matcher));

    /* The lanes must also decode the text, about as much as they last had to. */
    const unit_text *last = &search->lanes.nibbles;
    size_t wide_bytes = min_size(last->region.to - last->region.from - last->count, bytes);
    return multiple * lanes + WIDE_BYTE_COST * (double)wide_bytes - PIECE_SCAN_COST * (double)bytes;
}

/* After a region in which pieces cost too much, they rest for twice as long as the last time.
 * Returns whether they have searched this region. */
static bool try_pieces(scanner *s, range_search *search, region r) {
    size_t bytes = r.to - r.from;
    search->rest_bytes = minus(search->rest_bytes, bytes);
    if (search->rest_bytes > 0) return false;

    windows_begin(&search->windows, r);
    double cost = hf_pigeonhole_search(s, &tables_of(s->matcher)->routes.pieces,
                                       search->piece_finder, &search->windows,
                                       allowance_for_pieces(s, search, PIECES_GIVE_UP_ABOVE));
    bool has_finished = cost < INFINITY;

    if (has_finished && cost <= allowance_for_pieces(s, search, PIECES_REST_ABOVE)) {
        search->rest_doublings = 0;
    } else if (s->matcher->options.engine == HF_ENGINE_AUTO && !has_overflowed(search)) {
        search->rest_bytes = bytes << search->rest_doublings;
        search->rest_doublings = min_size(search->rest_doublings + 1, MOST_DOUBLINGS);
    }
    return has_finished;
}

static void search_by_pieces(scanner *s, range_search *search, region r) {
    if (try_pieces(s, search, r)) return;
    const piece_set *set = &tables_of(s->matcher)->routes.pieces;
    for (size_t i = 0; i < set->count && !has_overflowed(search); i += pieces_each(s->matcher))
        hf_lanes_search(s, &search->lanes, set->pieces[i].pattern);
}

/* ---- Seeds ---- */

static bool is_too_ambiguous(const scanner *s, const range_search *search, region r) {
    const seed_index *index = search->seeds->index;
    double lanes = 0;
    for (const seed_group *g = index->groups; g < index->groups + index->group_count; g++)
        if (g->patterns.count > 0)
            lanes += cost_in_lanes(s, search, g->patterns.at[0], g->patterns.count);
    return hf_ambiguous_cost(s, search->seeds, r) > lanes;
}

static void search_by_seeds(scanner *s, range_search *search, region r) {
    const seed_index *index = search->seeds->index;
    bool is_ambiguous = search->verifier.alphabet->rule == MATCH_SHARED_BASE &&
                        has_ambiguous_codes(s->text + r.from, r.to - r.from);
    if (is_ambiguous && is_too_ambiguous(s, search, r)) {
        for (size_t i = 0; i < index->group_count; i++)
            search_in_lanes(s, search, index->groups[i].patterns);
        return;
    }

    windows_begin(&search->windows, r);
    hf_seeds_search(s, search->seeds);
    if (is_ambiguous) hf_seeds_search_ambiguous(s, search->seeds);
    if (has_overflowed(search)) return;
    hf_windows_merge(s, &search->windows);
    hf_windows_verify(s, &search->windows);
}

/* ---- The range ---- */

static region region_around(const scanner *s, size_t from, size_t to) {
    region r = {
        .from = minus(from, s->matcher->behind - EDGE_REACH),
        .to = min_size(to + s->matcher->ahead - EDGE_REACH, s->size),
    };
    if (s->matcher->options.units == HF_UTF8) {
        r.from = utf8_next_border(s->text, s->size, r.from);
        r.to = utf8_next_border(s->text, s->size, r.to);
    }
    return r;
}

bool hf_range_search(scanner *s, range_search *search, size_t from, size_t to) {
    region r = region_around(s, from, to);
    hf_sites_begin(s, &search->verifier.found, from, to);
    lanes_begin(&search->lanes, r);
    windows_begin(&search->windows, r);

    /* The filters of the shortest patterns go first: those settle the most records. */
    search_in_lanes(s, search, tables_of(s->matcher)->routes.in_lanes);
    if (search->seeds && !has_overflowed(search)) search_by_seeds(s, search, r);
    if (search->piece_finder && !has_overflowed(search)) search_by_pieces(s, search, r);
    if (has_overflowed(search)) return false;

    hf_sites_report(s, &search->verifier.found);
    return true;
}

bool hf_range_was_sparse(const range_search *search) {
    const span_list *sites = &search->verifier.found.sites, *windows = &search->windows.windows;
    return sites->count <= sites->capacity / 4 && windows->count <= windows->capacity / 4;
}
