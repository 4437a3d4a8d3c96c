#include "probes.h"

#include "lib/base/bits.h"

#include <float.h>

enum {
    SPREAD_PROBES = 4,
    FEWEST_MEASURED_PROBES = 2, /* a sample can miss that one byte is common elsewhere */

    /* The sample is this many slices of the text, of this many bytes. */
    SAMPLE_SLICES = 16,
    SLICE_BYTES = 96,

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

/* Counts bytes in slices spread over the text; returns how many it counted. The slices take turns,
 * so that their cache misses overlap. */
static size_t sample_bytes(const uint8_t *text, size_t size, uint16_t counts[BYTE_VALUES]) {
    size_t step = size / SAMPLE_SLICES, slice = min_size(step, SLICE_BYTES);
    for (size_t i = 0; i < slice; i++)
        for (size_t part = 0; part < SAMPLE_SLICES; part++) counts[text[part * step + i]]++;
    return slice * SAMPLE_SLICES;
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

measured_probes hf_probes_measure(const uint8_t *pattern, size_t m, const uint8_t *text,
                                  size_t size) {
    uint16_t counts[BYTE_VALUES] = {0};
    double sampled = (double)sample_bytes(text, size, counts) + 1;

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
