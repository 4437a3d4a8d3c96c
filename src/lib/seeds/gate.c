#include "gate.h"

#include "lib/base/bytes.h"

enum { PLACES_AT_ONCE = 56 }; /* as many as a word holds from any bit of a byte, in whole bytes */

#define MOST_OPEN 0.3 /* a gate that more places pass spares too little */

seed_gate hf_gate_of(const hf_matcher *matcher) {
    const hf_options *options = &matcher->options;
    if (options->units != HF_DNA || options->max_mismatches == 0 ||
        has_flag(matcher, HF_AMBIGUOUS_TEXT))
        return (seed_gate){0};

    seed_gate gate = {
        .units = min_size(max_size(options->exact_start, options->exact_end), MOST_GATE_UNITS),
    };
    for (size_t p = 0; gate.units > 0 && p < matcher->patterns.count; p++) {
        exact_ends ends = exact_ends_of(matcher, p);
        gate_side side = longer_end_of(matcher, p);
        size_t first = side == BEFORE_CORE ? ends.head - gate.units
                                           : pattern_size(&matcher->patterns, p) - ends.tail;
        for (size_t i = 0; i < gate.units; i++)
            gate.bases[side][i] |= pattern_bytes(&matcher->patterns, p)[first + i];
    }

    for (gate_side side = BEFORE_CORE; side < GATE_SIDES; side++) {
        double open = 1;
        for (size_t i = 0; i < gate.units; i++) open *= base_count(gate.bases[side][i]) / 4.0;
        gate.open += open;
    }
    return gate.open <= MOST_OPEN ? gate : (seed_gate){0};
}

/* Bit i: whether the unit i after `first`, counted as in the planes, is one of the bases. */
static uint64_t units_among(const seed_batch *batch, size_t first, uint8_t bases) {
    uint64_t low = load_64(&batch->planes[0][first / 8]) >> first % 8;
    uint64_t high = load_64(&batch->planes[1][first / 8]) >> first % 8;
    uint64_t among = 0;
    for (unsigned base = 0; base < 4; base++)
        if (bases >> base & 1) among |= (base & 1 ? low : ~low) & (base & 2 ? high : ~high);
    return among;
}

void hf_list_gated_places(const seed_gate *gate, size_t block_units, const seed_batch *batch,
                          place_list *places) {
    const size_t gate_start[GATE_SIDES] = {
        [BEFORE_CORE] = SEED_MARGIN - gate->units, [AFTER_CORE] = SEED_MARGIN + block_units};
    size_t count = 0;
    for (size_t first = 0; first < batch->places; first += PLACES_AT_ONCE) {
        uint64_t passing = 0;
        for (gate_side side = BEFORE_CORE; side < GATE_SIDES; side++) {
            uint64_t open = UINT64_MAX >> (64 - min_size(batch->places - first, PLACES_AT_ONCE));
            for (size_t i = 0; i < gate->units; i++)
                open &= units_among(batch, first + gate_start[side] + i, gate->bases[side][i]);
            passing |= open;
        }
        for (; passing; passing &= passing - 1)
            places->at[count++] = (uint16_t)(first + lowest_bit(passing));
    }
    places->count = count;
}
