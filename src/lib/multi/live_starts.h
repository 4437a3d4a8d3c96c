/* The longest key at each start in constant time a byte, however many keys end together.
 *
 * The textbook automaton lists every key that ends at a byte. For a, aa, aaa and so on that is all
 * of them at every byte, even if the rules for words or overlap then drop each one. This visits
 * starts instead, and each only once.
 *
 * A start is "live" while the text from it spells a node of the trie. The live starts are the
 * automaton's node and all along its failure links. A start dies at the first byte for which its
 * node has no child, and its longest key is then the longest key that begins that node.
 *
 * It remains to find the starts that a byte kills without visiting the others. The survivors become
 * the new node and its failures, so the dead lie in two kinds of place among the old links:
 *
 *   - before the first survivor, which is the new node's parent;
 *   - in the "gap" between one survivor and the next. For a new node x, those are the parent of x
 * and the parent of its failure. So the gap depends on x alone, and links can skip the empty ones.
 */
#ifndef HAYFORK_LIVE_STARTS_H
#define HAYFORK_LIVE_STARTS_H

#include "aho_corasick.h"

/* What this adds to each node of the trie. */
typedef struct {
    uint32_t depth;
    uint32_t longest_prefix; /* the longest key that begins the node's string, or NO_KEY */
    uint32_t gap;            /* the parent's failure: the first node in the gap, if there is any */
    uint32_t next_with_gap;  /* this node or the nearest of its failures with a gap; or ROOT */
} live_node;

/* Whether so many keys can end at one byte that listing them is too slow. */
bool hf_ends_pile_up(const aho_corasick *a, const key_set *keys);

live_node *hf_live_nodes_build(builder *b, const aho_corasick *a);

/* The longest key known at each of the latest starts, by offset. */
typedef struct {
    uint32_t *slots;
    size_t mask;
} start_ring;

static inline uint32_t *ring_slot(start_ring ring, uint64_t offset) {
    return &ring.slots[offset & ring.mask];
}

/* Notes the longest key of the starts that `node` and its failures stand for, down to those of
 * `least_depth` bytes. Their strings end at the offset `end`. Returns how many there were. */
static inline size_t note_starts(const aho_corasick *a, const live_node *live, start_ring ring,
                                 uint64_t end, size_t node, size_t least_depth) {
    size_t count = 0;
    for (; node != ROOT && live[node].depth >= least_depth; node = a->nodes[node].failure) {
        *ring_slot(ring, end - live[node].depth) = live[node].longest_prefix;
        count++;
    }
    return count;
}

/* Notes the starts that died when the byte at `offset` moved the automaton between two nodes, and
 * returns their number. A survivor's old node is one byte shallower than its new one, so the dead
 * before it are at least as deep as the new one. */
static inline size_t note_dead_starts(const aho_corasick *a, const live_node *live, start_ring ring,
                                      uint64_t offset, size_t from, size_t to) {
    size_t count = note_starts(a, live, ring, offset, from, live[to].depth);

    for (size_t node = live[to].next_with_gap; node != ROOT;) {
        size_t next_survivor = a->nodes[node].failure;
        count += note_starts(a, live, ring, offset, live[node].gap, live[next_survivor].depth);
        node = live[next_survivor].next_with_gap;
    }
    return count;
}

#endif
