#include "aho_corasick_search.h"

/* Bytes read between reports. The ring must hold this many starts besides the live ones. */
enum { STRETCH = 1024 };

bool hf_key_automaton_build(builder *b, key_automaton *tables, size_t shortest_key,
                            automaton_rows rows) {
    tables->automaton = hf_aho_corasick_build(b, &tables->keys, shortest_key, rows);
    if (!tables->automaton) return false;
    if (!hf_ends_pile_up(tables->automaton, &tables->keys)) return true;
    tables->live = hf_live_nodes_build(b, tables->automaton);
    return tables->live != NULL;
}

key_search hf_key_search_open(const key_automaton *tables, layout *memory) {
    size_t slots = (size_t)1 << log2_up(tables->keys.list.longest + STRETCH + 1);
    key_search search = {.reporter = key_reporter_open(&tables->keys, memory)};
    search.ring = (start_ring){.slots = LAY_OUT(memory, uint32_t, slots), .mask = slots - 1};
    return search;
}

/* The textbook's way: at each byte, list the keys that end there. A later end at the same start
 * means a longer key, so it overwrites the slot. */
ALWAYS_INLINE void read_noting_ends(scanner *s, const key_automaton *tables, key_search *search,
                                    size_t stop, const scanner *observer) {
    /* Copies, which stores to the ring cannot alias. */
    const aho_corasick a = *tables->automaton;
    const start_ring ring = search->ring;
    const uint64_t base = s->base;

    size_t node = search->node, ends = 0;
    for (size_t at = position_of(s, search->read); at < stop; at++) {
        *ring_slot(ring, base + at) = NO_KEY;
        node = aho_corasick_step(&a, node, s->text[at], observer, at);
        for (uint32_t key = a.nodes[node].output; key != NO_KEY; key = a.suffix_key[key]) {
            *ring_slot(ring, base + at + 1 - key_size(&tables->keys, key)) = key;
            ends++;
        }
    }
    search->node = node;
    s->work += ends;
}

/* How far back the earliest start lies at which more input could bring a longer key. */
static size_t unfinished_depth(const scanner *s, const aho_corasick *a, size_t node, size_t read) {
    bool text_has_ended = read == s->limit && s->input == INPUT_ENDS;
    return text_has_ended ? 0 : a->nodes[node].live_depth;
}

/* The way of live_starts.h. */
static void read_noting_deaths(scanner *s, const key_automaton *tables, key_search *search,
                               size_t stop) {
    const aho_corasick *a = tables->automaton;
    size_t node = search->node, noted = 0;
    for (size_t at = position_of(s, search->read); at < stop; at++) {
        *ring_slot(search->ring, s->base + at) = NO_KEY;
        size_t next = aho_corasick_step(a, node, s->text[at], s, at);
        noted += note_dead_starts(a, tables->live, search->ring, s->base + at, node, next);
        node = next;
    }

    /* Some live starts are reported too: those that cannot grow, and the first that can. */
    noted += note_starts(a, tables->live, search->ring, s->base + stop, node,
                         unfinished_depth(s, a, node, stop));
    search->node = node;
    s->work += noted;
}

/* Keys left out of the automaton are short, so looking them up takes bounded time. */
static key_match add_short_keys(scanner *s, const key_automaton *tables, size_t start,
                                key_match match) {
    const key_set *keys = &tables->keys;
    size_t shortest_held = tables->automaton->shortest_key;
    size_t size = min_size(s->limit - start, shortest_held);

    lookup_work work = {0};
    key_match found = hf_keys_find(keys, 0, keys->list.count, s->text + start, size, &work);
    s->work += work.steps + work.bytes;

    bool cut_by_window = found.unfinished && size < shortest_held;
    return (key_match){.key = found.key, .unfinished = match.unfinished || cut_by_window};
}

/* Reports the starts before the first unfinished one, and at the end of the window what is known of
 * that one. */
static void report_settled(scanner *s, const key_automaton *tables, key_search *search) {
    const aho_corasick *a = tables->automaton;
    size_t read = position_of(s, search->read), start = position_of(s, search->next);
    size_t unfinished = read - unfinished_depth(s, a, search->node, read);

    for (; start < read && start <= unfinished; start++) {
        key_match match = {.key = *ring_slot(search->ring, s->base + start),
                           .unfinished = start == unfinished};
        if (match.unfinished && read < s->limit) break;
        if (match.key == NO_KEY && a->shortest_key > 1 && is_wanted(s, start))
            match = add_short_keys(s, tables, start, match);
        if (match.key == NO_KEY && !match.unfinished) continue;
        if (!hf_settle_start(s, &search->reporter, start, match)) break;
    }
    search->next = s->base + start;
}

bool hf_key_search_step(scanner *s, const key_automaton *tables, key_search *search) {
    if (s->floor > search->read) key_search_jump(search, s->floor);
    size_t at = position_of(s, search->read);
    if (at > s->limit) return false;
    size_t stop = min_size(s->limit, at + STRETCH);
    assert(s->base + stop - search->next <= search->ring.mask + 1);

    if (tables->live)
        read_noting_deaths(s, tables, search, stop);
    else if (s->on_step)
        read_noting_ends(s, tables, search, stop, s);
    else
        read_noting_ends(s, tables, search, stop, NULL);
    search->read = s->base + stop;
    s->work += stop - at;

    report_settled(s, tables, search);
    return stop < s->limit;
}

/* ---- The aho-corasick engine ---- */

static bool compile(builder *b, hf_matcher *matcher) {
    key_automaton *tables = matcher->tables = ALLOCATE(b, key_automaton, 1);
    return tables && hf_keys_build(b, &tables->keys, matcher) &&
           hf_key_automaton_build(b, tables, 1, ROW_FOR_ROOT);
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
    while (!s->stopped && hf_key_search_step(s, tables, s->state)) continue;
}

const engine hf_aho_corasick_engine = {
    .name = "aho-corasick",
    .refusal = refuse_unless_exact,
    .compile = compile,
    .open = open_state,
    .restart = restart,
    .advance = advance,
};
