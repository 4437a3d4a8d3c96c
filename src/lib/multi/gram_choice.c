/* Longer grams pass less often, and shorter ones allow a longer stride. For each size,
 *
 *     cycles a byte = (cost of a sample + chance that it passes * cost of passing) / stride
 *
 * and the cheapest wins. The text is not known yet, so the keys stand in for it. The costs below
 * are tuned estimates, not derived ones: they change the speed, and never the hits.
 */
#include "gram_choice.h"

/* Cycles to hash and test one sample. */
#define SAMPLE_COST_IN_LANES 1.4
#define SAMPLE_COST_BYTE_CELLS 1.6
#define SAMPLE_COST_PACKED 3.2
#define SECOND_WORD_COST 0.8 /* more, for a gram of over eight bytes */

/* Cycles when a sample passes: once, and for each of the `stride` starts that it stands for. */
#define PASS_COST 10.0
#define START_COST 5.0

/* The share of absent grams that a packed filter lets through. */
#define PACKED_FALSE_PASSES 0.005

/* In a language, one agreeing letter makes the next likelier. This scales the allowance for that.
 */
#define LANGUAGE_DAMPING 0.95

#define MOST_GRAMS (8 * MIB) /* in one filter, which bounds its memory */

enum {
    KEYS_SAMPLED = 4096,
    DNA_LETTERS = 4,
    ASSUMED_LETTERS = 16 /* with no bytes to go by, one pair in this many is taken to agree */
};

/* The chance that a byte of the text agrees with a byte of a key: the share of equal pairs among
 * the keys' own bytes. */
static double agreement(const key_set *keys, const tier *t) {
    size_t counts[BYTE_VALUES] = {0}, total = 0;
    for (size_t key = 0; key < keys->list.count; key += 1 + t->count / KEYS_SAMPLED) {
        if (!tier_holds(t, key_size(keys, key))) continue;
        for (size_t i = 0; i < t->prefix_size; i++) counts[key_bytes(keys, key)[i]]++;
        total += t->prefix_size;
    }

    size_t equal_pairs = 0, letters = 0;
    for (size_t byte = 0; byte < BYTE_VALUES; byte++) {
        equal_pairs += counts[byte] * minus(counts[byte], 1);
        if (counts[byte] > 0) letters++;
    }
    size_t all_pairs = total * minus(total, 1);
    double chance = (double)(equal_pairs + 1) / (double)(all_pairs + ASSUMED_LETTERS);
    if (letters <= DNA_LETTERS) return chance;

    /* The letters of a language predict each other: count on about the chance of two tries. */
    double in_two_tries = chance * (2 - chance);
    return in_two_tries * LANGUAGE_DAMPING;
}

/* `gram_chance` is the chance that a gram of the text equals any one given gram. */
static double cost_a_byte(const kernels *simd, size_t keys, size_t size, size_t stride,
                          double gram_chance) {
    size_t grams = keys * stride;
    double sample_cost, false_passes = PACKED_FALSE_PASSES;
    if (grams_go_in_lanes(simd, size, stride)) {
        sample_cost = SAMPLE_COST_IN_LANES;
    } else if (grams > MOST_IN_BYTE_CELLS) {
        sample_cost = SAMPLE_COST_PACKED;
    } else {
        sample_cost = SAMPLE_COST_BYTE_CELLS;
        false_passes = (double)grams / (double)(1 << BYTE_CELL_BITS);
    }
    if (size > sizeof(uint64_t)) sample_cost += SECOND_WORD_COST;

    /* x / (1 + x) turns an expected number of equal grams into a rough chance of at least one. */
    double expected = (double)grams * gram_chance;
    double passing = expected / (1 + expected) + false_passes;

    double pass_cost = PASS_COST + START_COST * (double)stride;
    return (sample_cost + passing * pass_cost) / (double)stride;
}

void hf_choose_grams(const key_set *keys, const kernels *simd, tier *t) {
    assert(t->count > 0);
    size_t longest_stride = min_size(LONGEST_GRAM_STRIDE, max_size(MOST_GRAMS / t->count, 1));
    double byte_chance = agreement(keys, t), gram_chance = 1;

    for (size_t size = 1; size <= min_size(t->shortest, LONGEST_GRAM); size++) {
        gram_chance *= byte_chance;
        size_t stride = min_size(t->shortest - size + 1, longest_stride);
        double cost = cost_a_byte(simd, t->count, size, stride, gram_chance);
        if (size == 1 || cost < t->gram_cost) {
            t->gram_cost = cost;
            t->gram_size = size;
            t->stride = stride;
        }
    }
}
