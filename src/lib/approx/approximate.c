/* The text is taken a range of starts at a time. The range with its context is the "region", which
 * filters mark and the verifier decides. Pieces are tried first; where they would cost more than
 * the lanes, as in repeats, they rest and the lanes take over. */
#include "approximate.h"

#include "describe.h"
#include "lanes.h"
#include "lib/base/budget.h"
#include "lib/scan/edges.h"
#include "pigeonhole.h"

#define PIECE_SCAN_COST 0.1 /* cycles a byte, before any candidate */
enum { WIDE_CHARACTER_COST = 20 };

typedef struct {
    uint64_t next;               /* every start before this offset is reported */
    size_t span;                 /* the size of the next range: smaller where hits are very dense */
    size_t rest, rest_doublings; /* of the pieces, in bytes; kept from one text to the next */
    nibble_text region;
    verifier verifier;
    lane_search lanes;
    piece_search pieces;
} search_state;

static const char *method_of(const hf_matcher *matcher, const piece_set *pieces) {
    if (matcher->options.engine != HF_ENGINE_AUTO) return hf_engine_name(matcher->options.engine);
    if (pieces->finder) return pieces->seeds ? "auto/seeds" : "auto/pigeonhole";
    return matcher->options.max_edits ? "auto/myers" : "auto/mismatches";
}

static bool compile(builder *b, hf_matcher *matcher) {
    approximate *a = matcher->tables = ALLOCATE(b, approximate, 1);
    if (!a || !hf_alphabet_build(b, &a->alphabet, matcher) ||
        !hf_pieces_build(b, matcher, &a->pieces))
        return false;
    const packed_patterns *list = &matcher->patterns;
    a->longest_units = a->alphabet.wide ? 0 : list->longest;
    for (size_t p = 0; a->alphabet.wide && p < list->count; p++)
        a->longest_units = max_size(
            a->longest_units, utf8_count_units(pattern_bytes(list, p), pattern_size(list, p)));
    a->deciding_units = a->longest_units + 2 * (size_t)matcher->options.max_edits;
    matcher->behind = matcher->ahead =
        a->deciding_units * (a->alphabet.utf8 ? UTF8_MAX_SIZE : 1) + 2 * (size_t)EDGE_REACH;
    matcher->batch_bytes = max_size(64 * KIB, 2 * matcher->ahead);
    matcher->info.engine = method_of(matcher, &a->pieces);
    return true;
}

/* A little over a batch, so that a stream's window is one range. */
static size_t longest_range(const hf_matcher *matcher) {
    return matcher->batch_bytes + 4 * KIB;
}

static void *open_state(const hf_matcher *matcher, layout *memory) {
    const approximate *a = matcher->tables;
    size_t region = matcher->behind + longest_range(matcher) + matcher->ahead;
    search_state *state = LAY_OUT(memory, search_state, 1),
                 opened = {.span = longest_range(matcher)};
    opened.region = hf_nibbles_open(matcher, region, memory);
    opened.verifier = hf_verifier_open(matcher, &a->alphabet, a->longest_units, region, memory);
    opened.lanes = hf_lanes_open(matcher, region, memory);
    opened.pieces = hf_pigeonhole_open(matcher, &a->pieces, region, memory);
    if (state) *state = opened;
    return state;
}

static void restart(scanner *s) {
    ((search_state *)s->state)->next = 0;
}

static bool search_by_pieces(scanner *s, search_state *state) {
    const approximate *a = s->matcher->tables;
    size_t bytes = state->region.to - state->region.from, allowance = SIZE_MAX;
    if (s->matcher->options.engine == HF_ENGINE_AUTO) {
        state->rest = minus(state->rest, bytes);
        if (state->rest > 0) return false;
        size_t covered = s->matcher->patterns.count - a->pieces.uncovered_count;
        double lanes = hf_lanes_cost(s->matcher, state->lanes.rows) * (double)covered;
        allowance =
            (size_t)((lanes > PIECE_SCAN_COST ? lanes - PIECE_SCAN_COST : 0) * (double)bytes) +
            covered * verify_cost(s->matcher, a->deciding_units);
        /* The lanes must also decode the text, as much as they last had to. */
        allowance += min_size(state->region.to_bytes.count, bytes) * WIDE_CHARACTER_COST;
    }
    bool served =
        hf_pigeonhole_search(s, &state->pieces, &state->region, &state->verifier, allowance);
    state->rest = served ? 0 : bytes << state->rest_doublings;
    state->rest_doublings = served ? 0 : min_size(state->rest_doublings + 1, MOST_DOUBLINGS);
    return served;
}

static void set_region(const scanner *s, search_state *state, size_t from, size_t to) {
    const approximate *a = s->matcher->tables;
    nibble_text *region = &state->region;
    region->from = minus(from, s->matcher->behind - EDGE_REACH);
    region->to = min_size(to + s->matcher->ahead - EDGE_REACH, s->size);
    if (a->alphabet.utf8) {
        region->from = utf8_next_border(s->text, s->size, region->from);
        region->to = utf8_next_border(s->text, s->size, region->to);
    }
    region->ready = state->lanes.striped = false;
}

/* Returns false, having reported nothing, if the range has too many hits. */
static bool search_range(scanner *s, size_t from, size_t to) {
    const piece_set *pieces = &((const approximate *)s->matcher->tables)->pieces;
    search_state *state = s->state;
    site_list *found = &state->verifier.found;
    *found = (site_list){from, to, found->sites, .capacity = found->capacity};
    set_region(s, state, from, to);
    bool by_pieces = pieces->finder && search_by_pieces(s, state);
    size_t left = by_pieces ? pieces->uncovered_count : s->matcher->patterns.count;
    for (size_t i = 0; i < left && !found->overflowed; i++)
        hf_lanes_search(s, &state->lanes, &state->region, &state->verifier,
                        by_pieces ? pieces->uncovered[i] : i);
    if (found->overflowed) return false;
    hf_sites_report(s, found);
    return true;
}

/* The starts before this position have all the context that can matter to them. */
static size_t settled_until(const scanner *s, size_t from) {
    const approximate *a = s->matcher->tables;
    if (s->input == INPUT_ENDS) return s->size;
    size_t settled = minus(s->limit + 1, a->deciding_units);
    if (a->alphabet.utf8) {
        size_t whole = s->limit - utf8_unfinished(s->text, s->limit);
        settled = utf8_step_back(s->text, s->size, whole, a->deciding_units - 1);
    }
    from = max_size(from, settled);
    if (s->matcher->separator < 0 || has_flag(s->matcher, HF_CROSS_RECORDS) || from >= s->size)
        return settled;
    const uint8_t *separator = memrchr(s->text + from, s->matcher->separator, s->size - from);
    return separator ? (size_t)(separator + 1 - s->text) : settled;
}

static void advance(scanner *s) {
    search_state *state = s->state;
    size_t end =
        min_size(settled_until(s, position_of(s, state->next)), position_of(s, s->ceiling));
    while (!s->stopped) {
        state->next = max_size(state->next, s->floor);
        size_t from = position_of(s, state->next), to = min_size(end, from + state->span);
        if (from >= to) return;
        if (!search_range(s, from, to)) {
            state->span = divide_up(to - from, 4);
            continue;
        }
        state->next = s->base + to;
        if (state->verifier.found.count < state->verifier.found.capacity / 4)
            state->span = min_size(2 * state->span, longest_range(s->matcher));
    }
}

static const char *myers_refusal(const hf_matcher *matcher) {
    if (matcher->options.max_mismatches > 0) return "counts edits, not mismatches";
    if (matcher->options.max_edits == 0 && matcher->patterns.longest > HF_MAX_APPROXIMATE_UNITS)
        return "takes patterns of at most 65536 units";
    return NULL;
}

const engine hf_approximate_engine = {
    .name = "auto",
    .compile = compile,
    .open = open_state,
    .restart = restart,
    .advance = advance,
    .describe = hf_approximate_describe,
};

const engine hf_pigeonhole_engine = {
    .name = "pigeonhole",
    .compile = compile,
    .open = open_state,
    .restart = restart,
    .advance = advance,
};

const engine hf_myers_engine = {
    .name = "myers",
    .refusal = myers_refusal,
    .compile = compile,
    .open = open_state,
    .restart = restart,
    .advance = advance,
};
