/* Reads the engines' own tables for hayfork_explain.h. */
#include "lib/exact/classic.h"
#include "lib/exact/dfa.h"
#include "lib/exact/rabin_karp.h"
#include "lib/multi/aho_corasick_search.h"
#include "lib/scan/scan.h"

static bool runs(const hf_matcher *matcher, const engine *wanted) {
    return matcher && matcher->engine == wanted;
}

hf_status hf_trace(const hf_matcher *matcher, const void *text, size_t size, hf_on_step on_step,
                   hf_on_hits on_hits, void *context) {
    if (!matcher || !on_step || !on_hits) return HF_ERROR_ARGUMENT;
    if (matcher->options.engine == HF_ENGINE_AUTO || matcher->translation != TRANSLATE_NOTHING)
        return HF_ERROR_UNSUPPORTED;

    scan_outputs outputs = {.on_hits = on_hits, .on_step = on_step, .context = context};
    return hf_scan_whole(matcher, text, size, outputs);
}

hf_status hf_explain_move(const hf_matcher *matcher, size_t state, unsigned char byte,
                          hf_on_step on_step, void *context, size_t *next) {
    if (!runs(matcher, &hf_dfa_engine)) return HF_ERROR_UNSUPPORTED;
    const packed_patterns *only = &matcher->patterns;
    if (state > only->longest || !next) return HF_ERROR_ARGUMENT;
    if (on_step)
        hf_dfa_entry_by_definition(only->bytes, only->longest, state, byte, on_step, context);
    *next = dfa_step(matcher->tables, state, byte);
    return HF_OK;
}

hf_status hf_explain_prefix(const hf_matcher *matcher, size_t length, size_t *border) {
    if (!runs(matcher, &hf_kmp_engine)) return HF_ERROR_UNSUPPORTED;
    const kmp *k = matcher->tables;
    if (length == 0 || length > k->size || !border) return HF_ERROR_ARGUMENT;
    *border = k->prefix[length];
    return HF_OK;
}

hf_status hf_explain_set_hash(hf_matcher *matcher, uint32_t radix, uint32_t modulus) {
    if (!runs(matcher, &hf_rabin_karp_engine)) return HF_ERROR_UNSUPPORTED;
    if (radix == 0 || modulus == 0) return HF_ERROR_ARGUMENT;
    hf_rabin_karp_set_hash(matcher, radix, modulus);
    return HF_OK;
}

hf_status hf_explain_node(const hf_matcher *matcher, size_t index, hf_node *node) {
    if (!runs(matcher, &hf_aho_corasick_engine)) return HF_ERROR_UNSUPPORTED;
    const key_automaton *tables = matcher->tables;
    const aho_corasick *a = tables->automaton;
    if (index >= a->node_count || !node) return HF_ERROR_ARGUMENT;

    const trie_node *n = &a->nodes[index];
    *node = (hf_node){.first_child = n->first_child,
                      .children = end_of_children(a, index) - n->first_child,
                      .failure = n->failure,
                      .output = n->failure,
                      .pattern = HF_NO_PATTERN,
                      .byte = a->label[index]};

    /* The automaton links keys to keys. The textbook's output link leads to a node. */
    while (node->output != ROOT && !spells_a_key(a, node->output))
        node->output = a->nodes[node->output].failure;
    if (spells_a_key(a, index))
        node->pattern = tables->keys.ids[first_id_of(&tables->keys, n->output)];
    return HF_OK;
}
