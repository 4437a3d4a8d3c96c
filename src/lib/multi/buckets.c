#include "buckets.h"

#include <float.h>

enum {
    BUCKETS = 8,
    MOST_KEYS = 96,          /* beyond a dozen keys, a bucket accepts most nibbles */
    OFFSETS_CONSIDERED = 24, /* the first ones of each key */
    TOO_SHORT_FOR_GRAMS = 3 /* bytes: up to this length, buckets are taken whatever the estimates */
};

/* Estimated cycles. */
#define OFFSET_COST 0.03      /* a byte of text, for each table looked up */
#define FALSE_START_COST 25.0 /* for each start that passes, through all later stages */

/* Each nibble is counted this often before any is seen, so that none seems impossible. */
#define UNSEEN_COUNT 0.5

/* The tables for every offset, from which the best few are then chosen. */
typedef struct {
    size_t offsets;
    uint8_t low[OFFSETS_CONSIDERED][NIBBLE_VALUES], high[OFFSETS_CONSIDERED][NIBBLE_VALUES];
    double share[NIBBLE_VALUES]; /* of each low nibble in the keys, taken as a guide to the text */
} survey;

/* `weight` is the share of one nibble among all that are counted. */
static void add_key(survey *all, const uint8_t *bytes, size_t size, size_t bucket, double weight) {
    uint8_t bit = (uint8_t)(1U << bucket);
    for (size_t at = 0; at < size; at++) {
        all->low[at][bytes[at] % NIBBLE_VALUES] |= bit;
        all->high[at][bytes[at] / NIBBLE_VALUES] |= bit;
        all->share[bytes[at] % NIBBLE_VALUES] += weight;
    }

    /* Past a key's end, its bucket accepts anything. */
    for (size_t at = size; at < all->offsets; at++) {
        for (size_t nibble = 0; nibble < NIBBLE_VALUES; nibble++) {
            all->low[at][nibble] |= bit;
            all->high[at][nibble] |= bit;
        }
    }
}

static void survey_keys(const key_set *keys, const tier *t, survey *all) {
    uint32_t members[MOST_KEYS];
    size_t count = 0, longest = 0;
    for (size_t key = 0; key < keys->list.count; key++) {
        if (!tier_holds(t, key_size(keys, key))) continue;
        members[count++] = (uint32_t)key;
        longest = max_size(longest, key_size(keys, key));
    }
    assert(count == t->count);

    /* Offsets past the shortest key serve only some buckets, and are taken only if there are few.
     */
    all->offsets = max_size(t->shortest, min_size(longest, MAX_HIGH_NIBBLE_OFFSETS));
    all->offsets = min_size(all->offsets, OFFSETS_CONSIDERED);

    double weight = 1.0 / ((double)(count * all->offsets) + NIBBLE_VALUES * UNSEEN_COUNT);
    for (size_t nibble = 0; nibble < NIBBLE_VALUES; nibble++)
        all->share[nibble] = weight * UNSEEN_COUNT;

    /* Keys are dealt by length, so that a short one blunts few buckets. Within a length, neighbours
     * in sorted order share a bucket, since they share nibbles. */
    size_t dealt = 0;
    for (size_t length = min_size(t->shortest, all->offsets); length <= all->offsets; length++) {
        for (size_t i = 0; i < count; i++) {
            if (min_size(key_size(keys, members[i]), all->offsets) != length) continue;
            add_key(all, key_bytes(keys, members[i]), length, dealt * BUCKETS / count, weight);
            dealt++;
        }
    }
}

/* Multiplies each bucket's chance of passing by this offset's, and returns their sum. */
static double passing_with(const survey *all, size_t offset, const double *before, double *after) {
    double sum = 0;
    for (size_t bucket = 0; bucket < BUCKETS; bucket++) {
        double chance = 0;
        for (size_t nibble = 0; nibble < NIBBLE_VALUES; nibble++)
            if (has_bit(all->low[offset][nibble], bucket)) chance += all->share[nibble];
        after[bucket] = before[bucket] * chance;
        sum += after[bucket];
    }
    return sum;
}

/* The offset, among those with no bit in `taken`, that would let the fewest starts pass. */
static size_t best_offset(const survey *all, const double *chances, uint64_t taken) {
    size_t best = 0;
    double least = DBL_MAX;
    for (size_t offset = 0; offset < all->offsets; offset++) {
        if (has_bit(taken, offset)) continue;
        double trial[BUCKETS], passing = passing_with(all, offset, chances, trial);
        if (passing < least) {
            least = passing;
            best = offset;
        }
    }
    return best;
}

/* Adds the most selective offset for as long as that pays; returns the estimated cycles a byte. */
static double choose_offsets(const survey *all, bucket_filter *filter) {
    double chances[BUCKETS], passing = BUCKETS;
    for (size_t bucket = 0; bucket < BUCKETS; bucket++) chances[bucket] = 1;

    uint64_t taken = 0;
    while (filter->count < min_size(all->offsets, MAX_BUCKET_OFFSETS) &&
           passing * FALSE_START_COST > OFFSET_COST / 2) {
        size_t best = best_offset(all, chances, taken);
        passing = passing_with(all, best, chances, chances);
        taken |= (uint64_t)1 << best;

        memcpy(filter->low[filter->count], all->low[best], NIBBLE_VALUES);
        memcpy(filter->high[filter->count], all->high[best], NIBBLE_VALUES);
        filter->offset[filter->count++] = (uint8_t)best;
    }

    /* High nibbles help out where offsets are few, unless the low ones let too little pass to repay
     * even one more table. Each costs as much again, and passes about half. */
    bool low_suffice = passing * FALSE_START_COST < OFFSET_COST;
    filter->tests_high = filter->count < MAX_HIGH_NIBBLE_OFFSETS ||
                         (filter->count == MAX_HIGH_NIBBLE_OFFSETS && !low_suffice);
    double tables = (double)filter->count;
    if (filter->tests_high) {
        tables *= 2;
        passing /= (double)(1U << filter->count);
    }
    return tables * OFFSET_COST + passing * FALSE_START_COST;
}

bool hf_buckets_build(builder *b, const key_set *keys, tier *t) {
    if (t->count > MOST_KEYS) return true;
    survey all = {0};
    survey_keys(keys, t, &all);

    bucket_filter filter = {0};
    double cost = choose_offsets(&all, &filter);
    if (cost >= t->gram_cost && t->shortest > TOO_SHORT_FOR_GRAMS) return true;

    t->buckets = ALLOCATE(b, bucket_filter, 1);
    if (!t->buckets) return false;
    *t->buckets = filter;
    return true;
}
