/* Builds the automaton from sorted keys, with no pointers and no searching for children. */
#include "aho_corasick.h"

#include "lib/base/bytes.h"

#define MOST_TABLE_BYTES (256 * KIB)

/* Key by key, each shares a path with the one before and adds one node at every greater depth. The
 * nodes of a depth come in sorted order, so a count for each depth gives their numbers. */
typedef struct {
    const key_set *keys;
    size_t shortest;
    size_t key, shared; /* the current key, and the length of the path it shares */
    uint32_t last;
} key_walk;

static bool next_key(key_walk *walk) {
    const packed_patterns *list = &walk->keys->list;
    size_t key = walk->last == NO_KEY ? 0 : walk->last + 1;
    while (key < list->count && pattern_size(list, key) < walk->shortest) key++;
    if (key == list->count) return false;
    walk->shared = 0;
    if (walk->last != NO_KEY)
        walk->shared =
            common_prefix(pattern_bytes(list, key), pattern_bytes(list, walk->last),
                          min_size(pattern_size(list, key), pattern_size(list, walk->last)));
    walk->key = key;
    walk->last = (uint32_t)key;
    return true;
}

/* Sets next_at_depth to each depth's first node, and counts nodes and columns. */
static void number_nodes(aho_corasick *a, const key_set *keys, uint32_t *next_at_depth) {
    a->row_size = 1;
    for (key_walk walk = {keys, a->shortest_key, .last = NO_KEY}; next_key(&walk);) {
        const uint8_t *bytes = pattern_bytes(&keys->list, walk.key);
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
    a->nodes[0] = (trie_node){.first_child = 1, .output = NO_KEY};
    a->nodes[a->node_count].first_child = (uint32_t)a->node_count;
    for (key_walk walk = {keys, a->shortest_key, .last = NO_KEY}; next_key(&walk);) {
        const uint8_t *bytes = pattern_bytes(&keys->list, walk.key);
        size_t size = key_size(keys, walk.key);
        for (size_t depth = walk.shared + 1; depth <= size; depth++) {
            uint32_t node = next_at_depth[depth]++;
            a->label[node] = bytes[depth - 1];
            a->nodes[node] = (trie_node){.first_child = next_at_depth[depth + 1],
                                         .output = depth == size ? walk.last : NO_KEY,
                                         .live_depth = (uint32_t)depth};
        }
    }
}

static void fill_row(aho_corasick *a, size_t node) {
    uint32_t *row = a->moves + node * a->row_size;
    if (node > 0)
        memcpy(row, a->moves + a->nodes[node].failure * a->row_size, a->row_size * sizeof *row);
    for (uint32_t child = a->nodes[node].first_child; child < a->nodes[node + 1].first_child;
         child++)
        row[a->column[a->label[child]]] = child;
}

/* A failure link leads nearer the root, to a node that is already complete. */
static void link_child(aho_corasick *a, size_t parent, size_t child) {
    trie_node *node = &a->nodes[child];
    if (parent > 0)
        node->failure =
            (uint32_t)aho_corasick_step(a, a->nodes[parent].failure, a->label[child], NULL, 0);
    const trie_node *suffix = &a->nodes[node->failure];
    if (node->output == NO_KEY)
        node->output = suffix->output;
    else
        a->suffix_key[node->output] = suffix->output;
    if (node[1].first_child == node->first_child) node->live_depth = suffix->live_depth;
}

aho_corasick *hf_aho_corasick_build(builder *b, const key_set *keys, size_t shortest_key,
                                    bool tabled) {
    aho_corasick *a = ALLOCATE(b, aho_corasick, 1);
    uint32_t *next_at_depth = ALLOCATE(b, uint32_t, keys->list.longest + 2);
    if (!a || !next_at_depth) return NULL;
    a->shortest_key = shortest_key;
    number_nodes(a, keys, next_at_depth);
    a->rows =
        tabled ? min_size(a->node_count, MOST_TABLE_BYTES / sizeof(uint32_t) / a->row_size) : 1;
    a->nodes = ALLOCATE(b, trie_node, a->node_count + 1);
    a->label = ALLOCATE(b, uint8_t, a->node_count);
    a->suffix_key = ALLOCATE(b, uint32_t, keys->list.count);
    a->moves = ALLOCATE(b, uint32_t, a->rows * a->row_size);
    if (!a->nodes || !a->label || !a->suffix_key || !a->moves) return NULL;
    build_trie(a, keys, next_at_depth);
    hf_release(b, next_at_depth);
    for (size_t node = 0; node < a->node_count; node++) {
        if (node < a->rows) fill_row(a, node);
        for (size_t child = a->nodes[node].first_child; child < a->nodes[node + 1].first_child;
             child++)
            link_child(a, node, child);
    }
    return a;
}
