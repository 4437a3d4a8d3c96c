/* Aho and Corasick's automaton: a trie of the keys, in which each node's failure link leads to the
 * node for its longest proper suffix. */
#ifndef HAYFORK_AHO_CORASICK_H
#define HAYFORK_AHO_CORASICK_H

#include "keys.h"
#include "lib/scan/scanner.h"

/* Nodes are numbered breadth first from the root, 0, so a node's children are consecutive. */
typedef struct {
    uint32_t first_child; /* the next node's is where this one's children end */
    uint32_t failure;
    uint32_t output;     /* the longest key that ends here, or NO_KEY */
    uint32_t live_depth; /* the length of the longest suffix that some longer key begins with */
} trie_node;

typedef struct {
    size_t node_count;
    trie_node *nodes;
    uint8_t *label;       /* the byte that leads to each node */
    uint32_t *suffix_key; /* for each key, the next shorter one that ends it, or NO_KEY */
    size_t shortest_key;  /* shorter keys are left out */

    /* The nodes nearest the root also have a row of moves, with failures worked in. */
    size_t rows, row_size;
    uint32_t *moves;
    uint16_t column[256]; /* 0 for bytes that no key has */
} aho_corasick;

/* With `tabled`, as many nodes get rows as stay in cache; otherwise only the root does. */
aho_corasick *hf_aho_corasick_build(builder *b, const key_set *keys, size_t shortest_key,
                                    bool tabled);

/* `observer` and `position` serve only hf_trace. */
ALWAYS_INLINE size_t aho_corasick_step(const aho_corasick *a, size_t node, uint8_t byte,
                                       const scanner *observer, size_t position) {
    for (; node >= a->rows; node = a->nodes[node].failure) {
        for (size_t child = a->nodes[node].first_child; child < a->nodes[node + 1].first_child;
             child++) {
            if (a->label[child] != byte) continue;
            trace(observer,
                  (hf_step){HF_STEP_MOVE, .position = position, .from = node, .to = child});
            return child;
        }
        trace(observer, (hf_step){HF_STEP_FALL_BACK, .position = position, .from = node,
                                  .to = a->nodes[node].failure});
    }
    size_t next = a->moves[node * a->row_size + a->column[byte]];
    trace(observer, (hf_step){HF_STEP_MOVE, .position = position, .from = node, .to = next});
    return next;
}

#endif
