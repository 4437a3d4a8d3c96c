#include "tier_search.h"

enum { BUCKET_REST = 32 };

static size_t keep_longer(const tier *t, const uint8_t *text, uint16_t *starts, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t passes = 0;
        for (const hash_filter *f = t->longer; f < t->longer + LONGER_FILTERS; f++)
            passes |= f->words <= 2 ? filter_has(f, 2, true, text + starts[i])
                                    : filter_has(f, HASHED_WORDS, true, text + starts[i]);
        starts[kept] = starts[i];
        kept += passes;
    }
    return kept;
}

/* Narrows a run of keys to those that a lookup must compare, usually one, by a search whose steps
 * need no branch. */
static void narrow_run(const tier *t, const uint8_t *text, candidate *c) {
    uint64_t sequel = __builtin_bswap64(load_64(text + c->start + t->prefix_size));
    size_t last = c->first_key;
    for (size_t left = c->end_key - last; left > 1; left -= left / 2)
        last += left / 2 & -(size_t)(t->sequels[last + left / 2] <= sequel);
    c->first_key = t->sequels[last] == sequel ? c->first_key : (uint32_t)last;
    c->end_key = (uint32_t)last + 1;
}

/* Each loop starts the loads that the next will need. */
static size_t find_runs(const tier *t, const key_set *keys, const uint8_t *text, size_t size,
                        const uint16_t *starts, size_t count, candidate *found) {
    for (size_t i = 0; t->prefixes.packed && i < count; i++)
        __builtin_prefetch(&t->slots[hash_of(&t->prefixes, text + starts[i]) >> t->slot_shift]);
    candidate *end = found;
    for (size_t i = 0; i < count; i++) {
        prefix_slot slot = *slot_for(t, hash_of(&t->prefixes, text + starts[i]));
        *end = (candidate){starts[i], slot.first_key,
                           slot.keys == MANY_KEYS ? (uint32_t)keys->list.count
                                                  : slot.first_key + slot.keys};
        end += slot.keys != 0;
        if (t->sequels) __builtin_prefetch(&t->sequels[slot.first_key]);
    }
    for (candidate *c = found; c < end; c++) {
        if (t->sequels && c->end_key < keys->list.count && c->start + t->prefix_size + 8 <= size)
            narrow_run(t, text, c);
        __builtin_prefetch(&keys->list.offset[c->end_key - 1]);
        __builtin_prefetch(&keys->parent[c->end_key - 1]);
        __builtin_prefetch(&keys->ids[c->end_key - 1]);
    }
    for (candidate *c = found; t->prefixes.packed && c < end; c++)
        __builtin_prefetch(pattern_bytes(&keys->list, c->end_key - 1));
    return (size_t)(end - found);
}

size_t hf_tier_candidates(const tier *t, const key_set *keys, const kernels *simd,
                          tier_search *search, const uint8_t *text, size_t size, size_t starts) {
    candidate_word words[CANDIDATE_WORDS(TIER_SPAN)];
    uint16_t *firsts = search->scratch->firsts, *kept = search->scratch->kept;
    bool by_buckets = t->buckets && search->bucket_rest == 0;
    size_t stride = by_buckets ? 1 : t->stride;
    /* Sample i is the gram at the last of the starts from i * stride. */
    size_t word_count = by_buckets ? simd->match_buckets(t->buckets, text, starts, words)
                                   : simd->sample_grams(&t->grams, text + stride - 1,
                                                        divide_up(starts, stride), stride, words);
    bool gram_is_prefix = !by_buckets && stride == 1 && t->gram_size == t->prefix_size;
    size_t passed = simd->list_bits(words, word_count, stride, gram_is_prefix ? kept : firsts);
    size_t count = gram_is_prefix
                       ? passed
                       : simd->keep_starts(&t->prefixes, text, firsts, passed, stride, kept);
    if (search->bucket_rest > 0) search->bucket_rest--;
    if (by_buckets && (double)(passed - count) * 10 > t->gram_cost * TIER_SPAN)
        search->bucket_rest = BUCKET_REST;
    while (count > 0 && kept[count - 1] >= starts) count--;
    if (t->has_longer) count = keep_longer(t, text, kept, count);
    return find_runs(t, keys, text, size, kept, count, search->candidates);
}
