#include "live_starts.h"

bool hf_ends_pile_up(const aho_corasick *a, const key_set *keys) {
    for (size_t first = 0; first < keys->list.count; first++) {
        if (key_size(keys, first) < a->shortest_key) continue;
        size_t ending_together = 0;
        for (size_t key = first; key != NO_KEY; key = a->suffix_key[key])
            if (++ending_together > LONGEST_WALKED_CHAIN) return true;
    }
    return false;
}

/* The parent and the failure are both shallower than the child, and so already complete. */
static void describe_child(const aho_corasick *a, live_node *live, size_t parent, size_t child) {
    live_node *node = &live[child];
    node->depth = live[parent].depth + 1;
    node->longest_prefix = live[parent].longest_prefix;
    if (spells_a_key(a, child)) node->longest_prefix = a->nodes[child].output;

    const live_node *failure = &live[a->nodes[child].failure];
    node->gap = a->nodes[parent].failure;
    bool has_gap = node->gap != ROOT && live[node->gap].depth >= failure->depth;
    node->next_with_gap = has_gap ? (uint32_t)child : failure->next_with_gap;
}

live_node *hf_live_nodes_build(builder *b, const aho_corasick *a) {
    live_node *live = ALLOCATE(b, live_node, a->node_count);
    if (!live) return NULL;

    live[ROOT] = (live_node){.longest_prefix = NO_KEY, .gap = ROOT, .next_with_gap = ROOT};
    for (size_t node = 0; node < a->node_count; node++)
        for (size_t child = a->nodes[node].first_child; child < end_of_children(a, node); child++)
            describe_child(a, live, node, child);
    return live;
}
