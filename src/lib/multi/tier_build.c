#include "tier_build.h"

#include "buckets.h"

enum { FEW_KEYS = 16, LENGTHS_COUNTED = 64, SHORT_KEY = 4, USEFUL_LENGTH = 6, KEYS_SAMPLED = 4096 };
#define MOST_GRAMS (8 * MIB)

/* The chance that two bytes agree, as a guide to how selective a gram is. The letters of a language
 * predict each other, so with more than DNA's four the chance is taken to be higher. */
static double agreement(const key_set *keys, const tier *t) {
    size_t counts[256] = {0}, total = 0, pairs = 0, letters = 0;
    for (size_t key = 0; key < keys->list.count; key += 1 + t->count / KEYS_SAMPLED) {
        if (!tier_holds(t, key_size(keys, key))) continue;
        for (size_t i = 0; i < t->prefix_size; i++) counts[pattern_bytes(&keys->list, key)[i]]++;
        total += t->prefix_size;
    }
    for (size_t byte = 0; byte < 256; byte++) {
        pairs += counts[byte] * minus(counts[byte], 1);
        letters += counts[byte] > 0;
    }
    double chance = (double)(pairs + 1) / (double)(total * minus(total, 1) + 16);
    return letters <= 4 ? chance : chance * (2 - chance) * 0.95;
}

/* Longer grams pass less often, and shorter ones allow a longer stride. */
static void choose_grams(const key_set *keys, const kernels *simd, tier *t) {
    double agree = agreement(keys, t), gram_chance = 1;
    size_t longest_stride = min_size(LONGEST_GRAM_STRIDE, max_size(MOST_GRAMS / t->count, 1));
    for (size_t size = 1; size <= min_size(t->shortest, LONGEST_GRAM); size++) {
        gram_chance *= agree;
        size_t stride = min_size(t->shortest - size + 1, longest_stride), grams = t->count * stride;
        bool in_lanes = simd->match_buckets && fits_lanes(size, stride);
        bool packed = in_lanes || grams > MOST_IN_BYTE_CELLS;
        double expected = (double)grams * gram_chance;
        double passing = expected / (1 + expected) +
                         (packed ? 0.005 : (double)grams / (double)(1 << BYTE_CELL_BITS));
        double sample_cost = in_lanes ? 1.4 : (packed ? 3.2 : 1.6) + (size > 8 ? 0.8 : 0);
        double cost = (sample_cost + passing * (10 + 5 * (double)stride)) / (double)stride;
        if (size > 1 && cost >= t->gram_cost) continue;
        t->gram_cost = cost;
        t->gram_size = size;
        t->stride = stride;
    }
}

/* Which of the `longer` filters takes a key. */
static size_t longer_class(const tier *t, size_t size) {
    return min_size((size - t->prefix_size) / LONGER_STEP, LONGER_FILTERS - 1);
}

/* Worth their time only where lengths vary, so that many starts have a prefix but no key. */
static bool build_longer_filters(builder *b, const key_set *keys, tier *t) {
    size_t members[LONGER_FILTERS] = {0};
    if (t->prefix_size + (size_t)LONGER_STEP * (LONGER_FILTERS - 1) > MOST_HASHED_BYTES)
        return true;
    for (size_t key = 0; key < keys->list.count; key++)
        if (tier_holds(t, key_size(keys, key))) members[longer_class(t, key_size(keys, key))]++;
    t->has_longer = members[0] < t->count;
    for (size_t i = 0; t->has_longer && i < LONGER_FILTERS; i++)
        if (!hf_hash_filter_init(b, &t->longer[i], max_size(members[i], MOST_IN_BYTE_CELLS + 1),
                                 t->prefix_size + i * LONGER_STEP, false))
            return false;
    return true;
}

static bool build_filters(builder *b, const key_set *keys, const kernels *simd, tier *t) {
    bool in_lanes = simd->match_buckets && fits_lanes(t->gram_size, t->stride);
    if (!hf_hash_filter_init(b, &t->grams, t->count * t->stride, t->gram_size, in_lanes) ||
        !hf_hash_filter_init(b, &t->prefixes, t->count, t->prefix_size, false) ||
        !build_longer_filters(b, keys, t))
        return false;
    filter_writer grams = {&t->grams}, prefixes = {&t->prefixes}, longer[LONGER_FILTERS];
    for (size_t i = 0; i < LONGER_FILTERS; i++) longer[i] = (filter_writer){&t->longer[i]};
    for (size_t key = 0; key < keys->list.count; key++) {
        if (!tier_holds(t, key_size(keys, key))) continue;
        const uint8_t *bytes = pattern_bytes(&keys->list, key);
        for (size_t at = 0; at < t->stride; at++) hf_filter_write(&grams, bytes + at);
        hf_filter_write(&prefixes, bytes);
        if (t->has_longer) hf_filter_write(&longer[longer_class(t, key_size(keys, key))], bytes);
    }
    hf_filter_finish(&grams);
    hf_filter_finish(&prefixes);
    for (size_t i = 0; i < LONGER_FILTERS; i++) hf_filter_finish(&longer[i]);
    return true;
}

static bool shares_prefix(const key_set *keys, size_t a, size_t b, size_t size) {
    return key_size(keys, b) >= size && common_prefix(pattern_bytes(&keys->list, a),
                                                      pattern_bytes(&keys->list, b), size) == size;
}

static bool build_sequels(builder *b, const key_set *keys, tier *t) {
    t->sequels = ALLOCATE(b, uint64_t, keys->list.count);
    for (size_t key = 0; t->sequels && key < keys->list.count; key++) {
        size_t size = min_size(minus(key_size(keys, key), t->prefix_size), 8);
        if (size == 0) continue;
        uint64_t bytes = load_64(pattern_bytes(&keys->list, key) + t->prefix_size);
        t->sequels[key] = __builtin_bswap64(bytes) & UINT64_MAX << (64 - 8 * size);
    }
    return t->sequels != NULL;
}

/* A run takes in the longer tiers' keys too, so that any tier finds the longest key of all. */
static bool build_table(builder *b, const key_set *keys, tier *t) {
    unsigned bits = log2_up(t->count) + 1;
    t->slot_shift = 64 - bits;
    t->slots = ALLOCATE(b, prefix_slot, (size_t)1 << bits);
    if (!t->slots) return false;
    size_t runs = 0;
    for (size_t first = 0, end = 1; first < keys->list.count; first = end++) {
        if (first + 16 < keys->list.count)
            __builtin_prefetch(
                &t->slots[hash_of(&t->prefixes, pattern_bytes(&keys->list, first + 16)) >>
                          t->slot_shift]);
        if (key_size(keys, first) < t->prefix_size) continue;
        bool needed = tier_holds(t, key_size(keys, first));
        for (; end < keys->list.count && shares_prefix(keys, first, end, t->prefix_size); end++)
            needed |= tier_holds(t, key_size(keys, end));
        if (!needed) continue;
        uint64_t hash = hash_of(&t->prefixes, pattern_bytes(&keys->list, first));
        prefix_slot *slot = slot_for(t, hash);
        if (slot->keys != 0) /* an earlier run has the same tag, and stands for both */
            slot->keys = MANY_KEYS;
        else
            *slot = (prefix_slot){(uint32_t)first, prefix_tag(hash) & TAG_MASK,
                                  min_size(end - first, MANY_KEYS) & MANY_KEYS};
        runs++;
    }
    return 8 * runs > 7 * t->count || build_sequels(b, keys, t);
}

/* The length at which the tier after one that starts at `shortest` should start, or 0 for none. */
static size_t next_tier_start(const size_t *with_length, size_t shortest) {
    size_t length = shortest, shorter = 0;
    while (length < LENGTHS_COUNTED && shorter + with_length[length] <= FEW_KEYS)
        shorter += with_length[length++];
    /* A few short keys are set apart if that leaves the many a much better filter. */
    bool many_follow = shorter + with_length[length] > FEW_KEYS;
    if (many_follow && length >= min_size(2 * shortest, max_size(shortest + 2, USEFUL_LENGTH)))
        return length;
    return many_follow && shortest < SHORT_KEY ? USEFUL_LENGTH : 0;
}

size_t hf_tiers_build(builder *b, const key_set *keys, const kernels *simd, tier *tiers) {
    size_t with_length[LENGTHS_COUNTED + 1] = {0}, count = 0, from = 0;
    for (size_t key = 0; key < keys->list.count; key++)
        with_length[min_size(key_size(keys, key), LENGTHS_COUNTED)]++;
    while (from <= keys->list.longest) {
        while (from < LENGTHS_COUNTED && with_length[from] == 0) from++;
        size_t until = count + 1 < MOST_TIERS ? next_tier_start(with_length, from) : 0;
        if (until <= from) until = SIZE_MAX;
        tier *t = &tiers[count++];
        *t = (tier){from, until - 1, .prefix_size = min_size(from, MOST_HASHED_BYTES)};
        for (size_t length = from; length < until && length <= LENGTHS_COUNTED; length++)
            t->count += with_length[length];
        choose_grams(keys, simd, t);
        if (!build_filters(b, keys, simd, t) || !build_table(b, keys, t)) return 0;
        if (simd->match_buckets && !hf_buckets_build(b, keys, t)) return 0;
        from = until;
    }
    return count;
}
