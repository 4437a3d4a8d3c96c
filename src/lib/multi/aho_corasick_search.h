/* Runs the automaton. It finds keys by their ends, and hits must go out by their starts, so the
 * longest key at each start waits in a ring until no key in progress begins that early. */
#ifndef HAYFORK_AHO_CORASICK_SEARCH_H
#define HAYFORK_AHO_CORASICK_SEARCH_H

#include "aho_corasick.h"
#include "key_hits.h"

/* The tables of the aho-corasick engine, and the first part of auto's for a set. */
typedef struct {
    key_set keys;
    aho_corasick *automaton;
} key_automaton;

typedef struct {
    key_reporter reporter;
    uint64_t next; /* every start before this offset is reported */
    uint64_t read; /* the automaton has read up to here, and stands at `node` */
    size_t node;
    uint32_t *ring;
    size_t ring_mask;
} key_search;

key_search hf_key_search_open(const key_automaton *tables, layout *memory);

/* Forgets what the automaton has read, and goes on from `offset`. */
static inline void key_search_jump(key_search *search, uint64_t offset) {
    search->next = search->read = offset;
    search->node = 0;
}

static inline void key_search_restart(key_search *search) {
    key_search_jump(search, 0);
    search->reporter.partial_size = 0;
}

/* Reads one stretch of the window. Returns false once there is no more to read. */
bool hf_key_search_step(scanner *s, const aho_corasick *a, key_search *search);

extern const engine hf_aho_corasick_engine;

#endif
