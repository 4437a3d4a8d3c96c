#include "aho_corasick_search.h"

enum { STRETCH = 1024 };

key_search hf_key_search_open(const key_automaton *tables, layout *memory) {
    size_t slots = (size_t)1 << log2_up(tables->keys.list.longest + STRETCH + 1);
    key_reporter reporter = key_reporter_open(&tables->keys, memory);
    return (key_search){reporter, .ring = LAY_OUT(memory, uint32_t, slots), .ring_mask = slots - 1};
}

/* A later end at the same start means a longer key, so it overwrites the slot. */
ALWAYS_INLINE void read_until(scanner *s, const aho_corasick *automaton, key_search *search,
                              size_t stop, const scanner *observer) {
    const aho_corasick a = *automaton; /* a copy that stores to the ring cannot alias */
    const key_set *keys = search->reporter.keys;
    uint32_t *ring = search->ring;
    size_t node = search->node, mask = search->ring_mask, at = position_of(s, search->read);
    uint64_t base = s->base;
    s->work += stop - at;
    for (; at < stop; at++) {
        ring[(base + at) & mask] = NO_KEY;
        node = aho_corasick_step(&a, node, s->text[at], observer, at);
        for (uint32_t key = a.nodes[node].output; key != NO_KEY; key = a.suffix_key[key])
            ring[(base + at + 1 - key_size(keys, key)) & mask] = key;
    }
    search->node = node;
    search->read = base + stop;
}

/* Keys left out of the automaton are short, so looking them up takes bounded time. */
static key_match add_short_keys(scanner *s, const aho_corasick *a, const key_set *keys,
                                size_t start, key_match match) {
    size_t size = min_size(s->limit - start, a->shortest_key);
    lookup_work work = {0};
    key_match found = hf_keys_find(keys, 0, keys->list.count, s->text + start, size, &work);
    return (key_match){found.key, match.unfinished || (found.unfinished && size < a->shortest_key)};
}

static void report_settled(scanner *s, const aho_corasick *a, key_search *search) {
    size_t read = position_of(s, search->read), start = position_of(s, search->next);
    bool ended = read == s->limit && s->input == INPUT_ENDS;
    size_t unfinished = ended ? read : read - a->nodes[search->node].live_depth;
    for (; start < read && start <= unfinished; start++) {
        key_match match = {search->ring[(s->base + start) & search->ring_mask],
                           start == unfinished};
        if (match.unfinished && read < s->limit) break;
        if (match.key == NO_KEY && a->shortest_key > 1 && is_wanted(s, start))
            match = add_short_keys(s, a, search->reporter.keys, start, match);
        if (match.key == NO_KEY && !match.unfinished) continue;
        if (!hf_settle_start(s, &search->reporter, start, match)) break;
    }
    search->next = s->base + start;
}

bool hf_key_search_step(scanner *s, const aho_corasick *a, key_search *search) {
    if (s->floor > search->read) key_search_jump(search, s->floor);
    size_t at = position_of(s, search->read);
    if (at > s->limit) return false;
    size_t stop = min_size(s->limit, at + STRETCH);
    if (s->on_step)
        read_until(s, a, search, stop, s);
    else
        read_until(s, a, search, stop, NULL);
    report_settled(s, a, search);
    return stop < s->limit;
}

static bool compile(builder *b, hf_matcher *matcher) {
    key_automaton *tables = matcher->tables = ALLOCATE(b, key_automaton, 1);
    if (!tables || !hf_keys_build(b, &tables->keys, &matcher->patterns)) return false;
    tables->automaton = hf_aho_corasick_build(b, &tables->keys, 1, false);
    return tables->automaton != NULL;
}

static void *open_state(const hf_matcher *matcher, layout *memory) {
    key_search *state = LAY_OUT(memory, key_search, 1);
    key_search search = hf_key_search_open(matcher->tables, memory);
    if (state) *state = search;
    return state;
}

static void restart(scanner *s) {
    key_search_restart(s->state);
}

static void advance(scanner *s) {
    const key_automaton *tables = s->matcher->tables;
    while (!s->stopped && hf_key_search_step(s, tables->automaton, s->state)) continue;
}

const engine hf_aho_corasick_engine = {
    .name = "aho-corasick",
    .refusal = refuse_unless_exact,
    .compile = compile,
    .open = open_state,
    .restart = restart,
    .advance = advance,
};
