/* The plain method is a lookup at every start. Three things make it fast, and keep it linear:
 *
 *   - Tiers of filters (tier.h) rule out most starts, and narrow the keys that the rest must
 * search.
 *   - Lookups are paid for from a budget. When that is spent, Aho-Corasick takes a stretch.
 *   - For a large set the automaton would dominate compile time and memory, and miss the cache at
 *     every step. It then holds only the long keys: a lookup among the others takes bounded time.
 */
#include "pattern_set.h"

#include "tier_build.h"
#include "tier_search.h"

/* The budget, in estimated cycles. These decide only which method runs: any values are linear. */
enum {
    LOOKUP_COST = 12,     /* and as much again for each step of its search */
    BYTES_A_CYCLE = 8,    /* when comparing */
    AUTOMATON_COST = 12,  /* a byte: what the filters earn by sparing it */
    SPARE_CREDIT = 16384, /* beyond what grows with the longest key */
    SHORTEST_REST = 8192, /* bytes, likewise; more than the span that a rest throws away */
    PER_BYTE_OF_LONGEST =
        4 /* added to both, since each change of method reads a key's length again */
};

/* Which keys the automaton holds: the first of these that is affordable. All sizes are bytes. */
#define MOST_BYTES_FOR_ALL_KEYS (256 * KIB)
#define MOST_BYTES_FOR_MEDIUM_KEYS (2 * MIB)
enum { ANY_KEY = 1, MEDIUM_KEY = 33, LONG_KEY = 257 };

/* The start that ends each tier's list of candidates: later than any real one. */
enum { NO_CANDIDATE = TIER_SPAN };

typedef struct {
    key_search search; /* its `next` is the first undecided start for the filters too */
    budget filtering;
    tier_search tiers[MOST_TIERS];
} search_state;

/* ---- Compiling ---- */

/* The length from which keys go into the automaton. */
static size_t shortest_in_automaton(const packed_patterns *keys) {
    if (patterns_total(keys) <= MOST_BYTES_FOR_ALL_KEYS) return ANY_KEY;

    size_t medium_bytes = 0;
    for (size_t key = 0; key < keys->count; key++)
        if (pattern_size(keys, key) >= MEDIUM_KEY) medium_bytes += pattern_size(keys, key);
    size_t shortest = medium_bytes <= MOST_BYTES_FOR_MEDIUM_KEYS ? MEDIUM_KEY : LONG_KEY;

    /* If that leaves nothing out, the search need not look for short keys. */
    return keys->shortest >= shortest ? ANY_KEY : shortest;
}

static bool compile(builder *b, hf_matcher *matcher) {
    pattern_set *set = matcher->tables = ALLOCATE(b, pattern_set, 1);
    if (!set || !hf_keys_build(b, &set->sure.keys, matcher)) return false;
    const key_set *keys = &set->sure.keys;

    set->tier_count = hf_tiers_build(b, keys, matcher, set->tiers);
    if (set->tier_count == 0) return false;
    matcher->info.engine = set->tiers[set->tier_count - 1].buckets ? "auto/buckets" : "auto/grams";

    size_t longest = keys->list.longest;
    set->rules = (budget_rules){.earning = AUTOMATON_COST,
                                .most_credit = SPARE_CREDIT + PER_BYTE_OF_LONGEST * longest,
                                .shortest_rest = SHORTEST_REST + PER_BYTE_OF_LONGEST * longest};

    size_t shortest = shortest_in_automaton(&keys->list);
    if (longest < shortest) return true;
    return hf_key_automaton_build(b, &set->sure, shortest, ROWS_TO_FILL_CACHE);
}

static void *open_state(const hf_matcher *matcher, layout *memory) {
    const pattern_set *set = matcher->tables;
    search_state *state = LAY_OUT(memory, search_state, 1);
    search_state opened = {.search = hf_key_search_open(&set->sure, memory)};

    tier_scratch *scratch = LAY_OUT(memory, tier_scratch, 1);
    for (size_t t = 0; t < set->tier_count; t++) {
        opened.tiers[t].scratch = scratch;
        opened.tiers[t].candidates = LAY_OUT(memory, candidate, TIER_SPAN + 1);
    }

    if (state) *state = opened;
    return state;
}

static void restart(scanner *s) {
    const pattern_set *set = s->matcher->tables;
    search_state *state = s->state;
    key_search_restart(&state->search);
    state->filtering = budget_new(&set->rules);
}

/* ---- Searching ---- */

/* Pays for a lookup, but only for what the automaton would have spared. Returns false if that
 * begins a rest. */
ALWAYS_INLINE bool pay(scanner *s, size_t start, lookup_work work) {
    const pattern_set *set = s->matcher->tables;
    search_state *state = s->state;
    const aho_corasick *automaton = set->sure.automaton;
    s->work += work.bytes + work.steps;
    if (!automaton) return true;

    size_t cost;
    if (automaton->shortest_key == ANY_KEY)
        cost = LOOKUP_COST * (1 + work.steps) + work.bytes / BYTES_A_CYCLE;
    else /* it would look up the short keys too */
        cost = minus(work.bytes, work.steps * automaton->shortest_key) / BYTES_A_CYCLE;
    return budget_pay(&state->filtering, &set->rules, s->base + start, cost);
}

/* The tier whose next candidate starts first. */
ALWAYS_INLINE size_t earliest_tier(const candidate *const *next, size_t tier_count) {
    size_t earliest = 0;
    for (size_t t = 1; t < tier_count; t++)
        if (next[t]->start < next[earliest]->start) earliest = t;
    return earliest;
}

/* Decides the starts from `at` to at + starts, which `padded` holds a copy or a view of. Returns
 * the first one that is not decided. */
ALWAYS_INLINE size_t search_span(scanner *s, size_t tier_count, const uint8_t *padded, size_t at,
                                 size_t starts) {
    const pattern_set *set = s->matcher->tables;
    const key_set *keys = &set->sure.keys;
    search_state *state = s->state;

    /* Each tier lists its candidates. */
    const candidate *next[MOST_TIERS] = {state->tiers[0].candidates};
    for (size_t t = 0; t < tier_count; t++) {
        tier_search *search = &state->tiers[t];
        size_t count = hf_tier_candidates(&set->tiers[t], keys, s->matcher->simd, search, padded,
                                          s->limit - at, starts);
        search->candidates[count].start = NO_CANDIDATE;
        next[t] = search->candidates;
    }
    s->work += starts;

    /* The lists are merged by start, and each candidate gets a lookup. */
    size_t undecided = at;
    while (!s->stopped) {
        size_t t = earliest_tier(next, tier_count);
        const candidate *c = next[t]++;
        if (c->start == NO_CANDIDATE) break;
        size_t start = at + c->start;
        if (start < undecided || s->base + start < s->floor) continue;

        lookup_work work = {0};
        key_match match =
            hf_keys_find(keys, c->first_key, c->end_key, s->text + start, s->limit - start, &work);

        /* A shorter key may come from a run that only shares the tag: its own tier decides. */
        if (match.key != NO_KEY && key_size(keys, match.key) >= set->tiers[t].prefix_size) {
            hf_report_keys(s, &state->search.reporter, start, match.key);
            undecided = start + 1;
        }
        if (!pay(s, start, work)) return max_size(start, undecided);
    }
    return at + starts;
}

/* Decides one span of the starts from `at` to `end`, and returns the first undecided one. */
static size_t search_by_filters(scanner *s, size_t at, size_t end) {
    const pattern_set *set = s->matcher->tables;
    size_t safe_end = min_size(end, minus(s->size, TIER_OVERREAD));
    size_t starts = min_size(minus(safe_end, at), TIER_SPAN);
    const uint8_t *padded = s->text + at;

    /* The filters would read past the window for its last starts, so those are copied. */
    uint8_t copy[2 * TIER_OVERREAD];
    if (starts == 0) {
        assert(s->size - at <= TIER_OVERREAD);
        memset(copy, 0, sizeof copy);
        memcpy(copy, s->text + at, s->size - at);
        padded = copy;
        starts = end - at;
    }

    /* Given a constant, the compiler leaves the merge out of the commonest case. */
    if (set->tier_count == 1) return search_span(s, 1, padded, at, starts);
    return search_span(s, set->tier_count, padded, at, starts);
}

/* Near the end of a window a key may be cut short, which only a lookup among all keys can tell.
 * Returns whether the start is decided. */
static bool search_at_seam(scanner *s, size_t start) {
    const pattern_set *set = s->matcher->tables;
    search_state *state = s->state;
    const key_set *keys = &set->sure.keys;

    lookup_work work = {0};
    key_match match =
        hf_keys_find(keys, 0, keys->list.count, s->text + start, s->limit - start, &work);
    pay(s, start, work);
    return hf_settle_start(s, &state->search.reporter, start, match);
}

static void advance(scanner *s) {
    const pattern_set *set = s->matcher->tables;
    search_state *state = s->state;
    key_search *search = &state->search;

    /* Before the seam, every key that can occur fits in the window. */
    const packed_patterns *keys = &set->sure.keys.list;
    size_t seam = minus(s->limit + 1, s->input == INPUT_ENDS ? keys->shortest : keys->longest);

    bool goes_on = true;
    while (goes_on && !s->stopped) {
        if (budget_is_resting(&state->filtering, search->next)) {
            goes_on = hf_key_search_step(s, &set->sure, search);
            continue;
        }

        /* Starts past the seam wait for the next window, unless the caller is waiting for them. */
        size_t at = position_of(s, max_size(search->next, s->floor));
        if (at < seam)
            at = search_by_filters(s, at, seam);
        else if (at < s->limit && s->input == INPUT_PAUSES && search_at_seam(s, at))
            at++;
        else
            goes_on = false;
        key_search_jump(search, s->base + at);
    }
}

/* ---- The plan ---- */

static void describe(const hf_matcher *matcher, plan_writer *plan) {
    const pattern_set *set = matcher->tables;
    for (const tier *t = set->tiers; t < set->tiers + set->tier_count; t++) {
        hf_say(plan, "%zu patterns of %zu bytes or more: ", t->count, t->shortest);
        if (t->buckets)
            hf_say(plan, "few enough for nibble buckets, on %zu offsets.\n", t->buckets->count);
        else
            hf_say(plan,
                   "one %zu-byte gram in every %zu bytes is hashed, at about %.2f cycles a byte.\n",
                   t->gram_size, t->stride, t->gram_cost);
    }

    if (set->sure.automaton)
        hf_say(plan, "If lookups get dear, Aho-Corasick takes over for a stretch.\n");
    else
        hf_say(plan, "The patterns are short, so each lookup takes bounded time.\n");
}

const engine hf_pattern_set_engine = {
    .name = "auto",
    .refusal = refuse_unless_exact,
    .compile = compile,
    .open = open_state,
    .restart = restart,
    .advance = advance,
    .describe = describe,
};
