/* Takes the text a range of starts at a time. A range is as long as the filters like, or shorter
 * where hits are too dense to hold. */
#include "approximate.h"

#include "describe.h"
#include "hayfork_explain.h"
#include "lib/scan/edges.h"
#include "range.h"

/* Every pattern in the lanes pays a set-up for each range, so a list gets long ranges. One pattern,
 * or its two strands, gets what the lanes want, within bounds that keep its stream small.
 * Wide characters make a range fewer units than that, which costs only a little speed. */
#define LEAST_SINGLE_BATCH (16 * KIB)
#define MOST_SINGLE_BATCH (40 * KIB)
#define LIST_BATCH (64 * KIB)
enum { MOST_WITH_SINGLE_BATCH = 2, SHRINKAGE = 4 };

typedef struct {
    uint64_t next; /* every start before this offset is reported */
    size_t starts; /* in the next range */
    range_search *range;
} search_state;

static const char *method_of(const hf_matcher *matcher) {
    const routes *r = &tables_of(matcher)->routes;
    if (matcher->options.engine != HF_ENGINE_AUTO) return hf_engine_name(matcher->options.engine);
    if (r->seeds.group_count > 0) return "auto/seeds";
    if (r->pieces.finder) return "auto/pigeonhole";
    return matcher->options.max_edits ? "auto/myers" : "auto/mismatches";
}

static size_t deciding_units(const hf_matcher *matcher) {
    return units_ahead(matcher, tables_of(matcher)->alphabet.longest_units);
}

static size_t usual_batch(const hf_matcher *matcher) {
    if (matcher->patterns.count > MOST_WITH_SINGLE_BATCH) return LIST_BATCH;
    return min_size(max_size(hf_lanes_wanted_units(matcher), LEAST_SINGLE_BATCH),
                    MOST_SINGLE_BATCH);
}

static bool compile(builder *b, hf_matcher *matcher) {
    approximate_tables *tables = matcher->tables = ALLOCATE(b, approximate_tables, 1);
    if (!tables || !hf_alphabet_build(b, &tables->alphabet, matcher) ||
        !hf_routes_build(b, &tables->routes, matcher, &tables->alphabet))
        return false;

    /* One reach is for a region's ends to move to whole characters, and one for its edges. */
    size_t unit_bytes = tables->alphabet.utf8 ? UTF8_MAX_SIZE : 1;
    matcher->behind = units_behind(matcher) * unit_bytes + 2 * (size_t)EDGE_REACH;
    matcher->ahead = deciding_units(matcher) * unit_bytes + 2 * (size_t)EDGE_REACH;

    size_t batch = usual_batch(matcher);
    matcher->batch_bytes = max_size(batch, min_size(8 * matcher->ahead, matcher->ahead + 4 * MIB));
    matcher->info.engine = method_of(matcher);
    return true;
}

/* A little over a batch, so that a stream's window is one range. */
static size_t longest_range(const hf_matcher *matcher) {
    return matcher->batch_bytes + matcher->batch_bytes / 32;
}

static void *open_state(const hf_matcher *matcher, layout *memory) {
    search_state *state = LAY_OUT(memory, search_state, 1);
    range_search *range = hf_range_open(matcher, longest_range(matcher), memory);
    if (state) *state = (search_state){.starts = longest_range(matcher), .range = range};
    return state;
}

static void restart(scanner *s) {
    search_state *state = s->state;
    state->next = 0;
}

/* The starts before this position have all the context that can matter to them. */
static size_t decidable_until(const scanner *s, size_t from) {
    const hf_matcher *matcher = s->matcher;
    if (s->input == INPUT_ENDS) return s->size;

    size_t end = minus(s->limit + 1, deciding_units(matcher));
    if (matcher->options.units == HF_UTF8) {
        size_t whole = s->limit - utf8_unfinished(s->text, s->limit);
        end = utf8_step_back(s->text, s->size, whole, deciding_units(matcher) - 1);
    }

    /* Nothing after a separator matters to the starts before it. */
    from = max_size(from, end);
    if (!keeps_to_records(matcher) || from >= s->size) return end;
    const uint8_t *separator = memrchr(s->text + from, matcher->separator, s->size - from);
    return separator ? (size_t)(separator + 1 - s->text) : end;
}

static void search_ranges(scanner *s) {
    search_state *state = s->state;
    size_t end = decidable_until(s, position_of(s, state->next));
    end = min_size(end, position_of(s, s->ceiling));

    while (!s->stopped) {
        state->next = max_size(state->next, s->floor);
        size_t from = position_of(s, state->next), to = min_size(end, from + state->starts);
        if (from >= to) return;

        if (!hf_range_search(s, state->range, from, to)) {
            assert(to - from > 1);
            state->starts = divide_up(to - from, SHRINKAGE);
            continue;
        }
        state->next = s->base + to;
        if (hf_range_was_sparse(state->range))
            state->starts = min_size(2 * state->starts, longest_range(s->matcher));
    }
}

/* A range whose hits overflow their list is searched again, and an observer would see its steps
 * twice. So the observed search only counts hits, and a second one lists them. */
static void advance(scanner *s) {
    hf_on_step on_step = s->on_step;
    if (on_step) {
        search_state *state = s->state, before = *state;
        search_ranges(s);
        *state = before;
    }

    s->on_step = NULL;
    search_ranges(s);
    s->on_step = on_step;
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

hf_status hf_explain_piece(const hf_matcher *matcher, size_t index, hf_piece *found) {
    if (!matcher || matcher->engine != &hf_pigeonhole_engine) return HF_ERROR_UNSUPPORTED;
    const piece_set *set = &tables_of(matcher)->routes.pieces;
    if (index >= set->count || !found) return HF_ERROR_ARGUMENT;

    piece p = set->pieces[index];
    *found = (hf_piece){.pattern = p.pattern >> matcher->both_strands, .from = p.from, .to = p.to};
    return HF_OK;
}
