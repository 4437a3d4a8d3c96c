#include "probes.h"

enum { SAMPLE_SLICES = 16, SLICE_BYTES = 96, REGION_BYTES = 64, MOST_BYTES_CONSIDERED = 4096 };

/* One more probe costs about as much as one false candidate in this many starts. */
#define WANTED_RATE (1.0 / 3000)

/* Neighbouring bytes predict each other, so a probe beside another is worth less. */
#define NEIGHBOUR_PENALTY 2.5

void hf_probes_add(probe_set *probes, const uint8_t *pattern, size_t offset) {
    for (size_t i = 0; i < probes->count; i++)
        if (probes->offset[i] == offset) return;
    size_t slot = probes->count < MAX_PROBES ? probes->count++ : offset % MAX_PROBES;
    probes->offset[slot] = (uint32_t)offset;
    probes->byte[slot] = pattern[offset];
}

probe_set hf_probes_spread(const uint8_t *pattern, size_t m) {
    probe_set probes = {0};
    size_t count = min_size(m, 4), last = min_size(m, REGION_BYTES) - 1;
    for (size_t i = 0; i < count; i++)
        hf_probes_add(&probes, pattern, i == 0 ? 0 : i * last / (count - 1));
    return probes;
}

/* Counts bytes in slices spread over the text; returns how many it counted. */
static size_t sample_bytes(const uint8_t *text, size_t size, uint16_t counts[256]) {
    size_t step = size / SAMPLE_SLICES, slice = min_size(step, SLICE_BYTES);
    for (size_t i = 0; i < slice; i++)
        for (size_t part = 0; part < SAMPLE_SLICES; part++) counts[text[part * step + i]]++;
    return slice * SAMPLE_SLICES;
}

/* Probes stay within one region, around the rarest byte, so that they share cache lines. */
static size_t region_start(const uint8_t *pattern, size_t m, const uint16_t counts[256]) {
    size_t rarest = 0;
    for (size_t i = 1; i < min_size(m, MOST_BYTES_CONSIDERED); i++)
        if (counts[pattern[i]] < counts[pattern[rarest]]) rarest = i;
    return min_size(minus(rarest, REGION_BYTES / 2), minus(m, REGION_BYTES));
}

probe_set hf_probes_measure(const uint8_t *pattern, size_t m, const uint8_t *text, size_t size,
                            double *rate) {
    uint16_t counts[256] = {0};
    double sampled = (double)sample_bytes(text, size, counts) + 1;
    size_t first = region_start(pattern, m, counts), region = min_size(m, REGION_BYTES);
    double share[REGION_BYTES] = {0};
    for (size_t i = 0; i < region; i++) share[i] = (counts[pattern[first + i]] + 0.5) / sampled;

    probe_set probes = {0};
    uint64_t taken = 0;
    *rate = 1;
    while (probes.count < min_size(m, MAX_PROBES) && (probes.count < 2 || *rate > WANTED_RATE)) {
        uint64_t beside = taken << 1 | taken >> 1;
        size_t best = 0;
        double least = NEIGHBOUR_PENALTY + 1;
        for (size_t i = 0; i < region; i++) {
            double score = share[i] * (beside >> i & 1 ? NEIGHBOUR_PENALTY : 1);
            if (taken >> i & 1 || score >= least) continue;
            least = score;
            best = i;
        }
        taken |= (uint64_t)1 << best;
        *rate *= share[best];
        hf_probes_add(&probes, pattern, first + best);
    }
    return probes;
}
