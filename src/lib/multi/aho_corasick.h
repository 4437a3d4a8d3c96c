/* Aho and Corasick's automaton: a trie of the keys, in which each node's failure link leads to the
 * node for its longest proper suffix.
 *
 * After each byte the automaton stands at the longest suffix of the text that begins some key. To
 * take a byte, it follows failure links until a node has that child. Each link followed undoes at
 * least one earlier step down, so the time is linear.
 */
#ifndef HAYFORK_AHO_CORASICK_H
#define HAYFORK_AHO_CORASICK_H

#include "keys.h"
#include "lib/base/bits.h"
#include "lib/scan/scanner.h"

enum { ROOT = 0 };

/* Nodes are numbered breadth first from the root, so a node's children are consecutive. */
typedef struct {
    uint32_t first_child; /* the next node's is where this one's children end */
    uint32_t failure;
    uint32_t output;     /* the longest key that ends here, or NO_KEY */
    uint32_t live_depth; /* the length of the longest suffix that some longer key begins with */
} trie_node;

typedef struct {
    size_t node_count;
    trie_node *nodes;     /* and one more, where the last node's children end */
    uint8_t *label;       /* the byte that leads to each node */
    uint32_t *suffix_key; /* for each key, the next shorter one that ends it, or NO_KEY */
    size_t shortest_key;  /* shorter keys are left out */

    /* A search spends most of its time near the root. So the first `rows` nodes also have a row of
     * moves with the failures worked in, which takes a byte in one step. */
    size_t rows, row_size;
    uint32_t *moves;
    uint16_t column[BYTE_VALUES]; /* 0 for bytes that no key has */
} aho_corasick;

typedef enum {
    ROW_FOR_ROOT, /* the textbook's automaton, whose every fall back can be shown */
    ROWS_TO_FILL_CACHE
} automaton_rows;

aho_corasick *hf_aho_corasick_build(builder *b, const key_set *keys, size_t shortest_key,
                                    automaton_rows rows);

static inline size_t end_of_children(const aho_corasick *a, size_t node) {
    return a->nodes[node + 1].first_child;
}

/* A node inherits its failure's output unless a key of its own ends there. */
static inline bool spells_a_key(const aho_corasick *a, size_t node) {
    return node != ROOT && a->nodes[node].output != a->nodes[a->nodes[node].failure].output;
}

/* The node after one more byte. `observer` and `position` serve only hf_trace. */
ALWAYS_INLINE size_t aho_corasick_step(const aho_corasick *a, size_t node, uint8_t byte,
                                       const scanner *observer, size_t position) {
    for (; node >= a->rows; node = a->nodes[node].failure) {
        for (size_t child = a->nodes[node].first_child; child < end_of_children(a, node); child++) {
            if (a->label[child] != byte) continue;
            trace(observer,
                  (hf_step){.kind = HF_STEP_MOVE, .position = position, .from = node, .to = child});
            return child;
        }
        trace(observer, (hf_step){.kind = HF_STEP_FALL_BACK,
                                  .position = position,
                                  .from = node,
                                  .to = a->nodes[node].failure});
    }

    size_t next = a->moves[node * a->row_size + a->column[byte]];
    trace(observer,
          (hf_step){.kind = HF_STEP_MOVE, .position = position, .from = node, .to = next});
    return next;
}

#endif
