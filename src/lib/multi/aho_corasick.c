/* Builds the automaton from sorted keys, with no pointers and no searching for children.
 *
 * In sorted order, each key shares a path with the one before and adds one node at every greater
 * depth. The nodes of one depth thus appear in breadth-first order. A first pass counts them, which
 * gives each depth its first number, and a second hands the numbers out.
 */
#include "aho_corasick.h"

#include "lib/base/bytes.h"

/* Bytes for rows of moves: what can be expected to stay in a second-level cache. */
#define MOST_TABLE_BYTES (256 * KIB)

/* Visits the keys that the automaton holds. */
typedef struct {
    const key_set *keys;
    size_t shortest;
    uint32_t key;  /* the current one; NO_KEY before the first */
    size_t shared; /* the length of the path that it shares with the one before */
} key_walk;

static key_walk begin_walk(const aho_corasick *a, const key_set *keys) {
    return (key_walk){.keys = keys, .shortest = a->shortest_key, .key = NO_KEY};
}

static bool next_key(key_walk *walk) {
    const key_set *keys = walk->keys;
    uint32_t last = walk->key;
    size_t key = last == NO_KEY ? 0 : last + 1;
    while (key < keys->list.count && key_size(keys, key) < walk->shortest) key++;
    if (key == keys->list.count) return false;

    walk->key = (uint32_t)key;
    if (last != NO_KEY)
        walk->shared = common_prefix(key_bytes(keys, key), key_bytes(keys, last),
                                     min_size(key_size(keys, key), key_size(keys, last)));
    return true;
}

/* Sets next_at_depth to each depth's first node, and counts nodes and columns. */
static void number_nodes(aho_corasick *a, const key_set *keys, uint32_t *next_at_depth) {
    a->row_size = 1;
    for (key_walk walk = begin_walk(a, keys); next_key(&walk);) {
        const uint8_t *bytes = key_bytes(keys, walk.key);
        for (size_t at = walk.shared; at < key_size(keys, walk.key); at++) {
            next_at_depth[at + 1]++;
            if (!a->column[bytes[at]]) a->column[bytes[at]] = (uint16_t)a->row_size++;
        }
    }

    a->node_count = 1;
    for (size_t depth = 1; depth <= keys->list.longest + 1; depth++) {
        size_t nodes = next_at_depth[depth];
        next_at_depth[depth] = (uint32_t)a->node_count;
        a->node_count += nodes;
    }
}

static void build_trie(aho_corasick *a, const key_set *keys, uint32_t *next_at_depth) {
    a->nodes[ROOT] = (trie_node){.first_child = 1, .output = NO_KEY};
    a->nodes[a->node_count].first_child = (uint32_t)a->node_count;

    for (key_walk walk = begin_walk(a, keys); next_key(&walk);) {
        const uint8_t *bytes = key_bytes(keys, walk.key);
        size_t size = key_size(keys, walk.key);
        for (size_t depth = walk.shared + 1; depth <= size; depth++) {
            uint32_t node = next_at_depth[depth]++;
            a->label[node] = bytes[depth - 1];
            a->nodes[node] = (trie_node){.first_child = next_at_depth[depth + 1],
                                         .output = depth == size ? walk.key : NO_KEY,
                                         .live_depth = (uint32_t)depth};
        }
    }
}

/* A node moves as its failure does, except on the bytes for which it has children. */
static void fill_row(aho_corasick *a, size_t node) {
    uint32_t *row = a->moves + node * a->row_size;
    if (node != ROOT)
        memcpy(row, a->moves + a->nodes[node].failure * a->row_size, a->row_size * sizeof *row);
    for (uint32_t child = a->nodes[node].first_child; child < end_of_children(a, node); child++)
        row[a->column[a->label[child]]] = child;
}

/* A child fails to where its parent's failure goes on the child's byte. That is nearer the root, so
 * in breadth-first order it is already complete. */
static void link_child(aho_corasick *a, size_t parent, size_t child) {
    trie_node *node = &a->nodes[child];
    if (parent != ROOT)
        node->failure =
            (uint32_t)aho_corasick_step(a, a->nodes[parent].failure, a->label[child], NULL, 0);
    assert(node->failure < child);

    const trie_node *suffix = &a->nodes[node->failure];
    if (node->output == NO_KEY)
        node->output = suffix->output;
    else
        a->suffix_key[node->output] = suffix->output;

    bool is_leaf = end_of_children(a, child) == node->first_child;
    if (is_leaf) node->live_depth = suffix->live_depth;
}

aho_corasick *hf_aho_corasick_build(builder *b, const key_set *keys, size_t shortest_key,
                                    automaton_rows rows) {
    aho_corasick *a = ALLOCATE(b, aho_corasick, 1);
    uint32_t *next_at_depth = ALLOCATE(b, uint32_t, keys->list.longest + 2);
    if (!a || !next_at_depth) return NULL;
    a->shortest_key = shortest_key;
    number_nodes(a, keys, next_at_depth);

    a->rows = 1;
    if (rows == ROWS_TO_FILL_CACHE)
        a->rows = min_size(a->node_count, MOST_TABLE_BYTES / sizeof *a->moves / a->row_size);
    a->nodes = ALLOCATE(b, trie_node, a->node_count + 1);
    a->label = ALLOCATE(b, uint8_t, a->node_count);
    a->suffix_key = ALLOCATE(b, uint32_t, keys->list.count);
    a->moves = ALLOCATE(b, uint32_t, a->rows * a->row_size);
    if (!a->nodes || !a->label || !a->suffix_key || !a->moves) return NULL;

    build_trie(a, keys, next_at_depth);
    hf_release(b, next_at_depth);

    for (size_t node = 0; node < a->node_count; node++) {
        if (node < a->rows) fill_row(a, node);
        for (size_t child = a->nodes[node].first_child; child < end_of_children(a, node); child++)
            link_child(a, node, child);
    }
    return a;
}
