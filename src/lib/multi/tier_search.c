/* Lists are filtered without a branch throughout: each item is written, and the end of the list
 * moves on by the answer, 0 or 1. */
#include "tier_search.h"

enum {
    REJECTED_START_COST = 10, /* estimated cycles for a start that stage 2 rejects */
    EVERY_START = 1,          /* as a stride */
    BUCKET_REST = 32          /* spans */
};

/* ---- Stages 1 and 2: these list starts in the scratch's `kept`, and return their number ---- */

static size_t filter_by_buckets(const tier *t, const kernels *simd, tier_search *search,
                                const uint8_t *text, size_t starts, candidate_word *words) {
    tier_scratch *lists = search->scratch;
    size_t word_count = simd->match_buckets(t->buckets, text, starts, words);
    size_t passed = simd->list_bits(words, word_count, EVERY_START, lists->firsts);
    size_t kept =
        simd->keep_starts(&t->prefixes, text, lists->firsts, passed, EVERY_START, lists->kept);

    /* The buckets were chosen without seeing this text, in which grams may be cheaper. */
    double wasted = (double)(passed - kept) * REJECTED_START_COST;
    if (wasted > t->gram_cost * TIER_SPAN) search->bucket_rest = BUCKET_REST;
    return kept;
}

/* Sample i stands for the `stride` starts from i * stride. It is the gram at the last of them.
 * The filter holds each key's first `stride` grams, so a key at any of those starts passes:
 *
 *     starts   0 1 2           stride 3
 *     sample       g g g g     is gram 2 of a key at 0, gram 1 of one at 1, and gram 0 of one at 2
 */
static size_t filter_by_grams(const tier *t, const kernels *simd, tier_scratch *lists,
                              const uint8_t *text, size_t starts, candidate_word *words) {
    size_t stride = t->stride, samples = divide_up(starts, stride);
    size_t word_count = simd->sample_grams(&t->grams, text + stride - 1, samples, stride, words);

    bool gram_is_prefix = stride == 1 && t->gram_size == t->prefix_size;
    if (gram_is_prefix) return simd->list_bits(words, word_count, EVERY_START, lists->kept);

    size_t passed = simd->list_bits(words, word_count, stride, lists->firsts);
    size_t kept = simd->keep_starts(&t->prefixes, text, lists->firsts, passed, stride, lists->kept);
    while (kept > 0 && lists->kept[kept - 1] >= starts) kept--;
    return kept;
}

/* ---- Stage 3 ---- */

/* Hashing more words than a filter has does no harm, so two sizes of loop serve them all. */
static size_t keep_longer(const tier *t, const uint8_t *text, uint16_t *starts, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t passes = 0;
        for (const hash_filter *f = t->longer; f < t->longer + LONGER_FILTERS; f++) {
            if (f->words <= 2)
                passes |= filter_has(f, 2, PACKED_CELLS, text + starts[i]);
            else
                passes |= filter_has(f, HASHED_WORDS, PACKED_CELLS, text + starts[i]);
        }
        starts[kept] = starts[i];
        kept += passes;
    }
    return kept;
}

/* ---- Stage 4 ---- */

/* Narrows a run of keys to those that a lookup must compare, usually one. */
static void narrow_run(const tier *t, const uint8_t *text, candidate *c) {
    uint64_t sequel = sequel_at(text + c->start + t->prefix_size);

    /* Binary search for the last key whose sequel is not after the text's. Each comparison is a
     * coin toss, which a branch would mispredict, so its answer becomes a mask of all ones or none.
     */
    size_t last = c->first_key;
    for (size_t left = c->end_key - last; left > 1; left -= left / 2) {
        size_t half = left / 2;
        size_t in_upper_half = mask_if(t->sequels[last + half] <= sequel);
        last += half & in_upper_half;
    }

    /* Keys with the text's own sequel differ only later, so the lookup must choose among them. */
    if (t->sequels[last] != sequel) c->first_key = (uint32_t)last;
    c->end_key = (uint32_t)last + 1;
}

/* Looks up each start's run: the sorted keys that share its prefix.
 *
 * Each loop starts the loads that the next will need. A tier with byte cells is small enough to be
 * in the cache already. */
static size_t find_runs(const tier *t, const key_set *keys, const uint8_t *text, size_t size,
                        const uint16_t *starts, size_t count, candidate *found) {
    bool is_large = t->prefixes.layout == PACKED_CELLS;
    for (size_t i = 0; is_large && i < count; i++) prefetch_slot(t, text + starts[i]);

    candidate *end = found;
    for (size_t i = 0; i < count; i++) {
        prefix_slot slot = *slot_for(t, hash_of(&t->prefixes, text + starts[i]));
        uint32_t end_key = slot.first_key + slot.keys;
        if (slot.keys == MANY_KEYS) end_key = (uint32_t)keys->list.count;
        *end = (candidate){.start = starts[i], .first_key = slot.first_key, .end_key = end_key};
        end += slot.keys != 0;
        if (t->sequels) __builtin_prefetch(&t->sequels[slot.first_key]);
    }

    for (candidate *c = found; c < end; c++) {
        /* A run that reaches the last key may hold several prefixes, whose sequels are not sorted.
         */
        if (t->sequels && c->end_key < keys->list.count &&
            c->start + t->prefix_size + SEQUEL_BYTES <= size)
            narrow_run(t, text, c);
        __builtin_prefetch(&keys->list.offset[c->end_key - 1]);
        __builtin_prefetch(&keys->parent[c->end_key - 1]);
        __builtin_prefetch(&keys->ids[c->end_key - 1]);
    }

    for (candidate *c = found; is_large && c < end; c++)
        __builtin_prefetch(key_bytes(keys, c->end_key - 1));
    return (size_t)(end - found);
}

size_t hf_tier_candidates(const tier *t, const key_set *keys, const kernels *simd,
                          tier_search *search, const uint8_t *text, size_t size, size_t starts) {
    assert(starts > 0 && starts <= TIER_SPAN);
    candidate_word words[CANDIDATE_WORDS(TIER_SPAN)];
    size_t count;
    if (t->buckets && search->bucket_rest == 0) {
        count = filter_by_buckets(t, simd, search, text, starts, words);
    } else {
        count = filter_by_grams(t, simd, search->scratch, text, starts, words);
        if (search->bucket_rest > 0) search->bucket_rest--;
    }

    uint16_t *kept = search->scratch->kept;
    if (t->has_longer) count = keep_longer(t, text, kept, count);
    return find_runs(t, keys, text, size, kept, count, search->candidates);
}
