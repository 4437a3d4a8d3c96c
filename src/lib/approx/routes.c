/* Classes of neighbouring lengths can share the scheme of their shortest, and so its lookups. The
 * cheapest way to divide the classes into such runs is found by dynamic programming. */
#include "routes.h"

#include "lanes.h"
#include "lengths.h"
#include "lib/seeds/cost.h"
#include "pigeonhole.h"

#include <math.h>

/* Estimated cycles a byte for the exact matcher of pieces: nibble buckets serve a
 * few, and for more it hashes a gram in every few bytes, with tables that leave the cache. */
#define FEW_PIECES 48.0
#define FEW_PIECES_COST 0.2
#define PIECE_GRAM_COST 2.5
#define PIECES_A_CYCLE 1e5
#define PIECE_GRAMS_PASSING 0.05

/* Tables can outgrow their estimate, chiefly by the spellings of ambiguous letters. If they pass
 * the memory limit, the plan is made again with this many times less room. */
#define ROOM_SHRINKAGE 4.0

/* More spellings of ambiguous letters than this would take more memory than a table is worth. */
#define MOST_SPELLINGS 256.0

/* The cheapest way to serve all classes up to one: its last run. */
typedef struct {
    double cost;
    size_t first_class;
    bool has_seeds;
    seed_scheme scheme;
    scheme_profile profile;
} last_run;

typedef struct {
    const hf_matcher *matcher;
    const spelling *spelling;
    double bytes_a_pattern; /* that seeds may take */

    length_classes lengths;
    size_t class_count;
    uint8_t in_use[LENGTH_CLASSES]; /* the classes that have patterns */

    last_run *best; /* best[i] serves the first i of those */
    size_t first;   /* of the runs being tried */
} planner;

static const length_class *class_at(const planner *p, size_t i) {
    return &p->lengths.at[p->in_use[i]];
}

static double chance_of(const spelling *sp, size_t units) {
    return sp->chance[min_size(units, SIGNATURE_UNITS)];
}

/* ---- Pieces and lanes ---- */

static double lanes_cost(const hf_matcher *matcher, const length_class *c) {
    /* In four letters the rows usually rise by half before they settle. */
    size_t rows = hf_lanes_first_rows(matcher) * 3 / 2;
    return hf_lanes_cost(matcher, c->units / c->count, rows);
}

static double finder_cost(const spelling *sp, double pieces, size_t piece_units) {
    if (pieces <= FEW_PIECES) return FEW_PIECES_COST;
    size_t gram = 1;
    while (gram < piece_units && pieces * chance_of(sp, gram) > PIECE_GRAMS_PASSING) gram++;
    double stride = (double)min_size(piece_units - gram + 1, SIGNATURE_UNITS);
    return (PIECE_GRAM_COST + pieces / PIECES_A_CYCLE) / stride;
}

/* Of classes [first, end) with no seeds. Pieces give way to lanes wherever those cost less. */
static double unseeded_cost(const planner *p, size_t first, size_t end) {
    const hf_matcher *matcher = p->matcher;
    size_t each = pieces_each(matcher), shortest_piece = 0;
    double in_lanes = 0, with_pieces = 0, pieces = 0;
    for (size_t i = first; i < end; i++) {
        const length_class *c = class_at(p, i);
        size_t length = c->units / c->count;
        size_t units = minus(c->shortest, 2 * p->spelling->edge_units) / each;
        double lanes = lanes_cost(matcher, c), cost = lanes;

        /* Where the text's letters may be ambiguous, pieces cannot be relied on. */
        if (hf_pieces_are_useful(matcher, p->spelling->classes, units) &&
            !has_flag(matcher, HF_AMBIGUOUS_TEXT)) {
            double window = hf_verify_cost(matcher, length, units_ahead(matcher, length));
            cost = (double)each * chance_of(p->spelling, units) * (PIECE_HIT_COST + window);
            pieces += (double)(each * c->count);
            if (shortest_piece == 0) shortest_piece = units;
        }
        in_lanes += lanes * (double)c->count;
        with_pieces += (cost < lanes ? cost : lanes) * (double)c->count;
    }
    if (pieces == 0) return in_lanes;

    with_pieces += finder_cost(p->spelling, pieces, shortest_piece);
    return with_pieces < in_lanes ? with_pieces : in_lanes;
}

/* ---- Choosing ---- */

static void try_unseeded(planner *p) {
    for (size_t end = p->first + 1; end <= p->class_count; end++) {
        double cost = p->best[p->first].cost + unseeded_cost(p, p->first, end);
        last_run *best = &p->best[end];
        if (cost >= best->cost) continue;
        best->cost = cost;
        best->first_class = p->first;
        best->has_seeds = false;
    }
}

static void try_scheme(const seed_scheme *scheme, void *context) {
    planner *p = context;
    scheme_profile profile =
        hf_scheme_profile(scheme, p->spelling, p->matcher, class_at(p, p->first)->shortest);
    if (hf_scheme_bytes(&profile, 1) > p->bytes_a_pattern) return;

    double patterns = 0;
    for (size_t end = p->first + 1; end <= p->class_count; end++) {
        patterns += (double)class_at(p, end - 1)->count;
        double cost = p->best[p->first].cost + hf_scheme_cost(&profile, patterns);
        if (cost >= p->best[end].cost) continue;
        p->best[end] = (last_run){.cost = cost,
                                  .first_class = p->first,
                                  .has_seeds = true,
                                  .scheme = *scheme,
                                  .profile = profile};
    }
}

static void choose_runs(planner *p) {
    for (size_t end = 1; end <= p->class_count; end++) p->best[end].cost = INFINITY;
    for (p->first = 0; p->first < p->class_count; p->first++) {
        try_unseeded(p);
        if (p->best[p->class_count].cost > p->best[p->first].cost + LEAST_SEED_COST)
            hf_list_schemes(&p->matcher->options, p->spelling, class_at(p, p->first)->shortest,
                            try_scheme, p);
    }
}

/* ---- Building ---- */

/* Moves the patterns of classes [run->first_class, end) from `rest` to a group of seeds. */
static bool build_group(builder *b, const planner *p, const alphabet *a, size_t end,
                        seed_group *group, pattern_ids *rest) {
    const last_run *run = &p->best[end];
    size_t count = 0, left = 0;
    for (size_t i = run->first_class; i < end; i++) count += class_at(p, i)->count;
    *group = (seed_group){
        .scheme = run->scheme,
        .patterns.at = ALLOCATE(b, uint32_t, count),
        .shortest = class_at(p, run->first_class)->shortest,
        .cost = hf_scheme_cost(&run->profile, (double)count),
        .candidates = run->profile.candidates * run->profile.looked_up * (double)count,
    };
    if (!group->patterns.at) return false;

    for (size_t i = 0; i < rest->count; i++) {
        uint8_t number = p->lengths.class_of[rest->at[i]];
        if (number >= p->in_use[run->first_class] && number <= p->in_use[end - 1])
            group->patterns.at[group->patterns.count++] = rest->at[i];
        else
            rest->at[left++] = rest->at[i];
    }
    rest->count = left;
    return hf_seed_group_build(b, group, p->spelling, a, p->matcher, MOST_SPELLINGS, rest);
}

static bool build_groups(builder *b, const planner *p, const alphabet *a, routes *r) {
    seed_index *seeds = &r->seeds;
    for (size_t end = p->class_count; end > 0; end = p->best[end].first_class) {
        if (p->best[end].has_seeds)
            seeds->group_count++;
        else
            r->unseeded_cost += unseeded_cost(p, p->best[end].first_class, end);
    }
    seeds->groups = ALLOCATE(b, seed_group, seeds->group_count);
    if (!seeds->groups) return false;

    /* The shortest patterns come first: they have the most hits, which settle records. */
    seed_group *group = seeds->groups + seeds->group_count;
    for (size_t end = p->class_count; end > 0; end = p->best[end].first_class)
        if (p->best[end].has_seeds && !build_group(b, p, a, end, --group, &r->in_lanes))
            return false;
    return true;
}

/* More than a stream takes: its buffers, and a site and a window for each pattern. */
static size_t stream_reserve(const hf_matcher *matcher) {
    return 2 * MIB + 4 * sizeof(span) * matcher->patterns.count;
}

static double bytes_a_pattern(const builder *b, const hf_matcher *matcher) {
    if (b->limit == 0) return INFINITY;
    return (double)minus(b->limit, b->used + stream_reserve(matcher)) /
           (double)matcher->patterns.count;
}

static bool build_seeds(builder *b, routes *r, const hf_matcher *matcher, const alphabet *a,
                        double room) {
    planner *p = ALLOCATE(b, planner, 1);
    if (!p || !hf_classify_lengths(b, &p->lengths, &r->seeds.spelling, a, matcher, r->in_lanes))
        return false;
    p->matcher = matcher;
    p->spelling = &r->seeds.spelling;
    p->bytes_a_pattern = room;
    for (size_t number = 0; number < LENGTH_CLASSES; number++)
        if (p->lengths.at[number].count > 0) p->in_use[p->class_count++] = (uint8_t)number;

    p->best = ALLOCATE(b, last_run, p->class_count + 1);
    if (!p->best) return false;
    choose_runs(p);
    if (!build_groups(b, p, a, r)) return false;

    hf_release(b, p->best);
    hf_release(b, p->lengths.class_of);
    hf_release(b, p);
    return true;
}

/* Every pattern begins in the lanes' list, and the other filters take theirs out. */
static bool build_within(builder *b, routes *r, const hf_matcher *matcher, const alphabet *a,
                         double room) {
    size_t count = matcher->patterns.count;
    r->in_lanes = (pattern_ids){.at = ALLOCATE(b, uint32_t, count), .count = count};
    if (!r->in_lanes.at) return false;
    for (size_t i = 0; i < count; i++) r->in_lanes.at[i] = (uint32_t)i;
    if (matcher->options.engine == HF_ENGINE_MYERS) return true;

    hf_spelling_choose(&r->seeds.spelling, matcher);
    if (matcher->options.engine == HF_ENGINE_AUTO && !build_seeds(b, r, matcher, a, room))
        return false;
    return hf_pieces_build(b, &r->pieces, matcher, a, r->seeds.spelling.classes, &r->in_lanes);
}

/* A tight limit makes the search slower, and refuses it only if it cannot do without seeds. */
bool hf_routes_build(builder *b, routes *r, const hf_matcher *matcher, const alphabet *a) {
    const builder before = *b;
    double room = bytes_a_pattern(b, matcher);
    for (;;) {
        bool has_room_for_seeds = b->limit > 0 && room >= sizeof(signature);
        size_t stream_bytes = has_room_for_seeds ? stream_reserve(matcher) : 0;
        if (build_within(b, r, matcher, a, room) && hf_within_limit(b, stream_bytes)) return true;
        if (b->error.status != HF_ERROR_LIMIT || !has_room_for_seeds) return false;

        hf_roll_back(b, &before);
        *r = (routes){0};
        room /= ROOM_SHRINKAGE;
    }
}
