/* Nibble buckets, after Hyperscan's Teddy. The keys are dealt into eight buckets, one bit each. For
 * a few offsets, a 16-entry table says which buckets have a key with that nibble there.
 *
 * The low nibble tells letters apart far better than the high one, so high nibbles are used only
 * when the keys are too short to offer more offsets.
 */
#include "buckets.h"

enum { BUCKETS = 8, MOST_KEYS = 96, OFFSETS_CONSIDERED = 24 };

/* Cycles a byte. */
#define LOOKUP_COST 0.03
#define CANDIDATE_COST 25.0

typedef struct {
    uint8_t low[OFFSETS_CONSIDERED][16], high[OFFSETS_CONSIDERED][16];
    double share[16]; /* of each low nibble in the keys, taken as a guide to the text */
    size_t offsets;
} survey;

/* Past a key's end, its bucket accepts anything. */
static void add_key(survey *all, const uint8_t *bytes, size_t size, uint8_t bucket, double weight) {
    for (size_t at = 0; at < min_size(size, all->offsets); at++) {
        all->low[at][bytes[at] & 15] |= bucket;
        all->high[at][bytes[at] >> 4] |= bucket;
        all->share[bytes[at] & 15] += weight;
    }
    for (size_t at = size; at < all->offsets; at++) {
        for (size_t nibble = 0; nibble < 16; nibble++) {
            all->low[at][nibble] |= bucket;
            all->high[at][nibble] |= bucket;
        }
    }
}

/* Keys of one length share buckets, and within a length so do neighbours in sorted order. */
static void survey_keys(const key_set *keys, const tier *t, survey *all) {
    uint32_t members[MOST_KEYS];
    size_t count = 0, longest = 0, dealt = 0;
    for (size_t key = 0; key < keys->list.count; key++) {
        if (!tier_holds(t, key_size(keys, key))) continue;
        members[count++] = (uint32_t)key;
        longest = max_size(longest, key_size(keys, key));
    }
    all->offsets = min_size(max_size(t->shortest, min_size(longest, MAX_HIGH_NIBBLE_OFFSETS)),
                            OFFSETS_CONSIDERED);
    double weight = 1.0 / (double)(count * all->offsets + 8);
    for (size_t nibble = 0; nibble < 16; nibble++) all->share[nibble] = weight / 2;
    for (size_t length = min_size(t->shortest, all->offsets); length <= all->offsets; length++)
        for (size_t i = 0; i < count; i++)
            if (min_size(key_size(keys, members[i]), all->offsets) == length)
                add_key(all, pattern_bytes(&keys->list, members[i]), length,
                        (uint8_t)(1U << dealt++ * BUCKETS / count), weight);
}

/* Multiplies each bucket's chance of passing by this offset's, and returns their sum. */
static double passing_with(const survey *all, size_t offset, const double *before, double *after) {
    double sum = 0;
    for (size_t bucket = 0; bucket < BUCKETS; bucket++) {
        double chance = 0;
        for (size_t nibble = 0; nibble < 16; nibble++)
            if (all->low[offset][nibble] >> bucket & 1) chance += all->share[nibble];
        after[bucket] = before[bucket] * chance;
        sum += after[bucket];
    }
    return sum;
}

/* Adds the most selective offset for as long as that pays; returns the estimated cost. */
static double choose_offsets(const survey *all, bucket_filter *filter) {
    double chances[BUCKETS] = {1, 1, 1, 1, 1, 1, 1, 1}, trial[BUCKETS], passing = BUCKETS;
    uint32_t taken = 0;
    while (filter->count < min_size(all->offsets, MAX_BUCKET_OFFSETS) &&
           passing * CANDIDATE_COST > LOOKUP_COST / 2) {
        size_t best = 0;
        double least = BUCKETS + 1;
        for (size_t offset = 0; offset < all->offsets; offset++) {
            double sum = passing_with(all, offset, chances, trial);
            if (taken >> offset & 1 || sum >= least) continue;
            least = sum;
            best = offset;
        }
        passing = passing_with(all, best, chances, chances);
        taken |= 1U << best;
        memcpy(filter->low[filter->count], all->low[best], 16);
        memcpy(filter->high[filter->count], all->high[best], 16);
        filter->offset[filter->count++] = (uint8_t)best;
    }
    double cost = (double)filter->count * LOOKUP_COST;
    if (filter->count > MAX_HIGH_NIBBLE_OFFSETS) return cost + passing * CANDIDATE_COST;
    /* Each high nibble costs as much again, and passes about half. */
    return 2 * cost + passing * CANDIDATE_COST / (double)(1U << filter->count);
}

bool hf_buckets_build(builder *b, const key_set *keys, tier *t) {
    if (t->count > MOST_KEYS) return true;
    survey all = {0};
    bucket_filter filter = {0};
    survey_keys(keys, t, &all);
    if (choose_offsets(&all, &filter) >= t->gram_cost && t->shortest > 3) return true;
    t->buckets = ALLOCATE(b, bucket_filter, 1);
    if (t->buckets) *t->buckets = filter;
    return t->buckets != NULL;
}
