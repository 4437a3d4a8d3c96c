#include "probes.h"

#include "lib/base/bits.h"

#include <float.h>
#include <string.h>

enum {
    SPREAD_PROBES = 4,
    FEWEST_MEASURED_PROBES = 2, /* a sample can miss that one byte is common elsewhere */

    /* The sample is this many slices of the text, of this many bytes. */
    SAMPLE_SLICES = 24,
    SLICE_BYTES = 64,

    REGION_BYTES = 64, /* probes lie this close together, so that they share cache lines */
    MOST_BYTES_CONSIDERED = 4096 /* of the pattern, which bounds the cost of measuring */
};
_Static_assert(SAMPLE_SLICES *SLICE_BYTES <= UINT16_MAX, "counts have 16 bits");

/* One more probe costs about as much as one false candidate in 3,000 starts. */
#define WANTED_RATE (1.0 / 3000)

/* Neighbouring bytes predict each other, so a probe beside another counts as this much commoner. */
#define NEIGHBOUR_PENALTY 2.5

/* Added to each byte's count: one that is not in the sample is rare, but not impossible. */
#define UNSEEN_COUNT 0.5

void hf_probes_add(probe_set *probes, const uint8_t *pattern, size_t offset) {
    for (size_t i = 0; i < probes->count; i++)
        if (probes->offset[i] == offset) return;

    size_t slot = offset % MAX_PROBES; /* when all are taken, any will do */
    if (probes->count < MAX_PROBES) slot = probes->count++;
    probes->offset[slot] = (uint32_t)offset;
    probes->byte[slot] = pattern[offset];
}

probe_set hf_probes_spread(const uint8_t *pattern, size_t m) {
    size_t count = min_size(m, SPREAD_PROBES), last = min_size(m, REGION_BYTES) - 1;
    probe_set probes = {0};
    hf_probes_add(&probes, pattern, 0);
    for (size_t i = 1; i < count; i++) hf_probes_add(&probes, pattern, i * last / (count - 1));
    return probes;
}

/* Copies slices from all over the text; returns their total size. */
static size_t take_sample(const uint8_t *text, size_t size, uint8_t *sample) {
    const size_t wanted = (size_t)SAMPLE_SLICES * SLICE_BYTES;
    if (size <= wanted) {
        memcpy(sample, text, size);
        return size;
    }
    for (size_t i = 0; i < SAMPLE_SLICES; i++)
        memcpy(sample + i * SLICE_BYTES, text + i * (size / SAMPLE_SLICES), SLICE_BYTES);
    return wanted;
}

/* Only the pattern's bytes matter, and a pass with vectors for each is several times faster than a
 * tally of all, whose increments wait for each other. Returns the sample's size. */
static size_t count_in_sample(const kernels *simd, const uint8_t *pattern, size_t m,
                              const uint8_t *text, size_t size, uint16_t counts[BYTE_VALUES]) {
    _Alignas(SLICE_BYTES) uint8_t sample[SAMPLE_SLICES * SLICE_BYTES];
    size_t sampled = take_sample(text, size, sample);

    bool is_counted[BYTE_VALUES] = {0};
    for (size_t i = 0; i < min_size(m, MOST_BYTES_CONSIDERED + REGION_BYTES); i++) {
        if (is_counted[pattern[i]]) continue;
        is_counted[pattern[i]] = true;
        counts[pattern[i]] = (uint16_t)simd->count_byte(sample, sampled, pattern[i]);
    }
    return sampled;
}

/* The region is centred on the rarest byte, as far as the pattern's ends allow. */
static size_t region_start(const uint8_t *pattern, size_t m, const uint16_t counts[BYTE_VALUES]) {
    size_t rarest = 0;
    for (size_t i = 1; i < min_size(m, MOST_BYTES_CONSIDERED); i++)
        if (counts[pattern[i]] < counts[pattern[rarest]]) rarest = i;
    return min_size(minus(rarest, REGION_BYTES / 2), minus(m, REGION_BYTES));
}

/* The place in the region, among those with no bit in `taken`, that should pass the fewest starts.
 */
static size_t best_place(const double *share, size_t region, uint64_t taken) {
    uint64_t beside = taken << 1 | taken >> 1;
    size_t best = 0;
    double least = DBL_MAX;
    for (size_t i = 0; i < region; i++) {
        if (has_bit(taken, i)) continue;
        double score = share[i];
        if (has_bit(beside, i)) score *= NEIGHBOUR_PENALTY;
        if (score < least) {
            least = score;
            best = i;
        }
    }
    return best;
}

measured_probes hf_probes_measure(const kernels *simd, const uint8_t *pattern, size_t m,
                                  const uint8_t *text, size_t size) {
    uint16_t counts[BYTE_VALUES] = {0};
    double sampled = (double)count_in_sample(simd, pattern, m, text, size, counts) + 1;

    /* How common each byte of the region is in the text. */
    size_t first = region_start(pattern, m, counts), region = min_size(m, REGION_BYTES);
    double share[REGION_BYTES] = {0};
    for (size_t i = 0; i < region; i++)
        share[i] = (counts[pattern[first + i]] + UNSEEN_COUNT) / sampled;

    /* Take the best until candidates are rare enough, as if the probes were independent. */
    measured_probes chosen = {.rate = 1};
    uint64_t taken = 0;
    while (chosen.probes.count < min_size(m, MAX_PROBES)) {
        if (chosen.probes.count >= FEWEST_MEASURED_PROBES && chosen.rate <= WANTED_RATE) break;
        size_t best = best_place(share, region, taken);
        taken |= (uint64_t)1 << best;
        chosen.rate *= share[best];
        hf_probes_add(&chosen.probes, pattern, first + best);
    }
    return chosen;
}
