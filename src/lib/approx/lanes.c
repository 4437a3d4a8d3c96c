#include "lanes.h"

enum { LEAST_UNITS = 128, JUDGE_AFTER = 32768 };

static size_t row_step(const hf_matcher *matcher) {
    return counts_edits(matcher) ? 8 : 2;
}

size_t hf_lanes_first_rows(const hf_matcher *matcher) {
    size_t k = errors_allowed(&matcher->options);
    return min_size(round_up(2 * k + 6, row_step(matcher)), MAX_LANE_ROWS);
}

double hf_lanes_cost(const hf_matcher *matcher, size_t rows) {
    if (!matcher->simd->myers_lanes) return 10;
    double per_row = counts_edits(matcher) ? 0.7 : 0.6;
    rows = round_up(min_size(rows, matcher->patterns.longest), row_step(matcher));
    return (double)rows * per_row / (double)matcher->simd->vector_bytes;
}

lane_search hf_lanes_open(const hf_matcher *matcher, size_t region, layout *memory) {
    size_t padded = region + NIBBLES_AFTER;
    lane_search lanes = {hf_lanes_first_rows(matcher)};
    lanes.marks = LAY_OUT(memory, uint64_t, padded / 64 + 1);
    if (counts_edits(matcher))
        lanes.stripes.columns =
            LAY_OUT(memory, uint8_t, padded + (size_t)NIBBLES_BEFORE * MAX_VECTOR_BYTES);
    return lanes;
}

/* Bit n: a text unit with nibble n may match this unit of the pattern. */
static uint32_t matching_nibbles(const alphabet *a, uint8_t nibble) {
    uint32_t set = 0;
    for (uint32_t in_text = 0; in_text < 16; in_text++)
        set |= (uint32_t)symbols_match(a, nibble, in_text) << in_text;
    return set;
}

/* Returns the pattern's length in units. */
static size_t read_rows(const scanner *s, const alphabet *a, size_t pattern, size_t most,
                        lane_pattern *rows) {
    const uint8_t *bytes = pattern_bytes(&s->matcher->patterns, pattern);
    size_t size = pattern_size(&s->matcher->patterns, pattern), at = 0;
    rows->k = (uint8_t)s->max_distance;
    for (rows->count = 0; rows->count < most && at < size; rows->count++)
        rows->matching[rows->count] =
            (uint16_t)matching_nibbles(a, next_nibble(a->utf8, bytes, size, &at));
    return rows->count + (a->utf8 ? utf8_count_units(bytes + at, size - at) : size - at);
}

static void cut_stripes(const scanner *s, lane_search *lanes, const nibble_text *region) {
    const kernels *simd = s->matcher->simd;
    size_t lead_in = round_up(min_size(lanes->rows, s->matcher->patterns.longest) + s->max_distance,
                              STRIPE_GROUP);
    if (lanes->striped && lanes->stripes.lead_in >= lead_in) return;
    /* An odd number of groups keeps the stripes from competing for the same cache sets. */
    size_t groups = divide_up(region->count, simd->vector_bytes * STRIPE_GROUP);
    lanes->stripes.length = (groups | (groups > 8)) * STRIPE_GROUP;
    lanes->stripes.lead_in = lead_in;
    simd->cut_stripes(region->nibbles, &lanes->stripes);
    lanes->striped = true;
}

/* Mark i stands for the units from i * cell, and calls for this many units before and after. */
typedef struct {
    size_t cell, before, after;
} mark_meaning;

static mark_meaning mark_candidates(const scanner *s, lane_search *lanes, const nibble_text *region,
                                    const lane_pattern *rows, size_t length) {
    const kernels *simd = s->matcher->simd;
    if (!counts_edits(s->matcher)) {
        simd->mismatch_lanes(rows, region->nibbles, region->count, lanes->marks);
        return (mark_meaning){1, 0, length};
    }
    cut_stripes(s, lanes, region);
    simd->myers_lanes(rows, &lanes->stripes, lanes->marks);
    return (mark_meaning){STRIPE_GROUP, rows->count + rows->k,
                          STRIPE_GROUP + length - rows->count + 2 * (size_t)rows->k};
}

static void verify_units(scanner *s, lane_search *lanes, const nibble_text *region, verifier *v,
                         size_t pattern, size_t first, size_t end) {
    size_t from = nibble_position(region, first), to = nibble_position(region, end);
    if (from == to) return;
    size_t found = v->found.count;
    hf_verify(s, v, pattern, from, to);
    size_t useful =
        verify_cost(s->matcher, v->length + 2 * (size_t)STRIPE_GROUP) * (v->found.count - found);
    lanes->wasted += minus(verify_cost(s->matcher, to - from), useful);
}

static void judge_rows(const scanner *s, lane_search *lanes) {
    if (lanes->scanned < JUDGE_AFTER) return;
    size_t step = row_step(s->matcher);
    double step_cost = hf_lanes_cost(s->matcher, step) * (double)lanes->scanned;
    if ((double)lanes->wasted > 30 * step_cost) step = round_up(lanes->rows / 4, step);
    if ((double)lanes->wasted > step_cost)
        lanes->rows = min_size(lanes->rows + step, MAX_LANE_ROWS);
    lanes->scanned = lanes->wasted = 0;
}

void hf_lanes_search(scanner *s, lane_search *lanes, nibble_text *region, verifier *v,
                     size_t pattern) {
    if (!s->matcher->simd->myers_lanes || region->to - region->from < LEAST_UNITS || s->on_step) {
        hf_verify(s, v, pattern, region->from, region->to);
        return;
    }
    hf_nibbles_prepare(s, region);
    lane_pattern rows;
    size_t length = read_rows(s, v->alphabet, pattern, lanes->rows, &rows);
    mark_meaning meaning = mark_candidates(s, lanes, region, &rows, length);
    size_t first = 0, end = 0;
    for (size_t word = 0; word * 64 * meaning.cell < region->count; word++) {
        for (uint64_t bits = lanes->marks[word]; bits; bits &= bits - 1) {
            size_t unit = (word * 64 + lowest_bit(bits)) * meaning.cell;
            if (minus(unit, meaning.before) > end) {
                verify_units(s, lanes, region, v, pattern, first, end);
                first = unit - meaning.before;
            }
            end = unit + meaning.after;
        }
    }
    verify_units(s, lanes, region, v, pattern, first, end);
    lanes->scanned += region->count;
    judge_rows(s, lanes);
}
