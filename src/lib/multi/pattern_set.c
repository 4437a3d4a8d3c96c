/* Tiers of filters propose starts, and lookups in the sorted keys verify them under a budget, with
 * Aho-Corasick behind it.
 *
 * For a large set the automaton would dominate compile time and memory, and miss the cache at every
 * step. It then holds only the long keys: a lookup among the others already takes bounded time.
 */
#include "pattern_set.h"

#include "tier_build.h"
#include "tier_search.h"

enum {

    LOOKUP_COST = 12, /* cycles, and as many again for each step */
    NO_CANDIDATE = TIER_SPAN
};

typedef struct {
    key_search search;
    budget filtering;
    tier_search tiers[MOST_TIERS];
} search_state;

/* The length from which keys go into the automaton: the least that keeps it affordable. */
static size_t shortest_in_automaton(const packed_patterns *keys) {
    enum { MEDIUM_KEY = 33, LONG_KEY = 257 };
    if (patterns_total(keys) <= 256 * KIB) return 1;
    size_t total = 0;
    for (size_t key = 0; key < keys->count; key++)
        total += pattern_size(keys, key) >= MEDIUM_KEY ? pattern_size(keys, key) : 0;
    size_t shortest = total <= 2 * MIB ? MEDIUM_KEY : LONG_KEY;
    return keys->shortest >= shortest ? 1 : shortest;
}

static bool compile(builder *b, hf_matcher *matcher) {
    pattern_set *set = matcher->tables = ALLOCATE(b, pattern_set, 1);
    if (!set || !hf_keys_build(b, &set->sure.keys, &matcher->patterns)) return false;
    const key_set *keys = &set->sure.keys;
    size_t longest = keys->list.longest;
    set->tier_count = hf_tiers_build(b, keys, matcher->simd, set->tiers);
    if (set->tier_count == 0) return false;
    set->rules = (budget_rules){12, 16384 + 4 * longest, 8192 + 4 * longest};
    size_t shortest = shortest_in_automaton(&keys->list);
    if (longest >= shortest) set->sure.automaton = hf_aho_corasick_build(b, keys, shortest, true);
    matcher->info.engine = set->tiers[set->tier_count - 1].buckets ? "auto/buckets" : "auto/grams";
    return b->error.status == HF_OK;
}

static void *open_state(const hf_matcher *matcher, layout *memory) {
    const pattern_set *set = matcher->tables;
    search_state *state = LAY_OUT(memory, search_state, 1);
    search_state opened = {hf_key_search_open(&set->sure, memory)};
    tier_scratch *scratch = LAY_OUT(memory, tier_scratch, 1);
    for (size_t t = 0; t < set->tier_count; t++)
        opened.tiers[t] = (tier_search){.scratch = scratch,
                                        .candidates = LAY_OUT(memory, candidate, TIER_SPAN + 1)};
    if (state) *state = opened;
    return state;
}

static void restart(scanner *s) {
    const pattern_set *set = s->matcher->tables;
    search_state *state = s->state;
    key_search_restart(&state->search);
    state->filtering = budget_new(&set->rules);
}

/* Pays for a lookup, but only for what the automaton would have spared. */
static bool pay(scanner *s, size_t start, lookup_work work) {
    const pattern_set *set = s->matcher->tables;
    search_state *state = s->state;
    const aho_corasick *automaton = set->sure.automaton;
    s->work += work.bytes + work.steps;
    if (!automaton) return true;
    size_t cost = automaton->shortest_key > 1
                      ? minus(work.bytes, work.steps * automaton->shortest_key) / 8
                      : LOOKUP_COST * (1 + work.steps) + work.bytes / 8;
    return budget_pay(&state->filtering, &set->rules, s->base + start, cost);
}

/* Decides the starts from `at` to at + starts, which `padded` holds a copy or a view of. Returns
 * the first one that is not decided. */
ALWAYS_INLINE size_t search_span(scanner *s, size_t tier_count, const uint8_t *padded, size_t at,
                                 size_t starts) {
    const pattern_set *set = s->matcher->tables;
    search_state *state = s->state;
    const candidate *next[MOST_TIERS] = {state->tiers[0].candidates};
    for (size_t t = 0; t < tier_count; t++) {
        tier_search *search = &state->tiers[t];
        size_t count = hf_tier_candidates(&set->tiers[t], &set->sure.keys, s->matcher->simd, search,
                                          padded, s->limit - at, starts);
        search->candidates[count].start = NO_CANDIDATE;
        next[t] = search->candidates;
    }
    s->work += starts;
    for (size_t undecided = at; !s->stopped;) {
        size_t first = 0;
        for (size_t t = 1; t < tier_count; t++)
            if (next[t]->start < next[first]->start) first = t;
        const candidate *c = next[first]++;
        if (c->start == NO_CANDIDATE) break;
        size_t start = at + c->start;
        if (start < undecided || s->base + start < s->floor) continue;
        lookup_work work = {0};
        uint32_t key = hf_keys_find(&set->sure.keys, c->first_key, c->end_key, s->text + start,
                                    s->limit - start, &work)
                           .key;
        /* A shorter key may come from a run that only shares the tag: its own tier decides. */
        if (key != NO_KEY && key_size(&set->sure.keys, key) >= set->tiers[first].prefix_size) {
            hf_report_keys(s, &state->search.reporter, start, key);
            undecided = start + 1;
        }
        if (!pay(s, start, work)) return max_size(start, undecided);
    }
    return at + starts;
}

static size_t search_by_filters(scanner *s, size_t at, size_t end) {
    const pattern_set *set = s->matcher->tables;
    uint8_t copy[2 * TIER_OVERREAD];
    const uint8_t *padded = s->text + at;
    size_t starts = min_size(min_size(end, minus(s->size, TIER_OVERREAD)), at + TIER_SPAN);
    starts = minus(starts, at);
    if (starts == 0) {
        memset(copy, 0, sizeof copy);
        padded = memcpy(copy, s->text + at, s->size - at);
        starts = end - at;
    }
    return set->tier_count == 1 ? search_span(s, 1, padded, at, starts)
                                : search_span(s, set->tier_count, padded, at, starts);
}

/* Near the end of a window a key may be cut short, which only a full lookup can tell. Returns
 * whether the start is decided. */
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
    const packed_patterns *keys = &set->sure.keys.list;
    size_t seam = minus(s->limit + 1, s->input == INPUT_ENDS ? keys->shortest : keys->longest);
    while (!s->stopped) {
        if (budget_is_resting(&state->filtering, search->next)) {
            if (!hf_key_search_step(s, set->sure.automaton, search)) return;
            continue;
        }
        size_t at = position_of(s, max_size(search->next, s->floor));
        bool goes_on = at < seam || (at < s->limit && s->input == INPUT_PAUSES);
        if (at < seam) {
            at = search_by_filters(s, at, seam);
        } else if (goes_on) {
            goes_on = search_at_seam(s, at);
            at += goes_on;
        }
        key_search_jump(search, s->base + at);
        if (!goes_on) return;
    }
}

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
    hf_say(plan, set->sure.automaton
                     ? "If lookups get dear, Aho-Corasick takes over for a stretch.\n"
                     : "The patterns are short, so each lookup takes bounded time.\n");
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
