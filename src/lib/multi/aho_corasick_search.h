/* Runs the automaton: by itself as the aho-corasick engine, and behind auto's filters.
 *
 * It finds keys by their ends, and hits must go out by their starts. So the longest key at each
 * start waits in a ring until no key in progress begins that early.
 */
#ifndef HAYFORK_AHO_CORASICK_SEARCH_H
#define HAYFORK_AHO_CORASICK_SEARCH_H

#include "key_hits.h"
#include "live_starts.h"

/* The tables of the aho-corasick engine, and the first part of auto's for a set. */
typedef struct {
    key_set keys;
    aho_corasick *automaton;
    live_node *live; /* NULL unless many keys can end together */
} key_automaton;

/* Builds the automaton of those of the tables' keys that have at least `shortest_key` bytes. */
bool hf_key_automaton_build(builder *b, key_automaton *tables, size_t shortest_key,
                            automaton_rows rows);

typedef struct {
    key_reporter reporter;
    uint64_t next; /* every start before this offset is reported */
    uint64_t read; /* the automaton has read up to here, and stands at `node` */
    size_t node;
    start_ring ring; /* holds the starts from `next` to `read` */
} key_search;

key_search hf_key_search_open(const key_automaton *tables, layout *memory);

/* Forgets what the automaton has read, and goes on from `offset`. */
static inline void key_search_jump(key_search *search, uint64_t offset) {
    search->next = search->read = offset;
    search->node = ROOT;
}

static inline void key_search_restart(key_search *search) {
    key_search_jump(search, 0);
    search->reporter.partial_size = 0;
}

/* Reads one stretch of the window. Returns false once there is no more to read. */
bool hf_key_search_step(scanner *s, const key_automaton *tables, key_search *search);

extern const engine hf_aho_corasick_engine;

#endif
