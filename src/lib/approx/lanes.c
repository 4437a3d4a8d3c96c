#include "lanes.h"

#include <string.h>

enum {
    LEAST_BYTES = 128, /* a shorter region is verified sooner than its lanes are set up */
    MOST_TUNINGS = 512,
    JUDGE_AFTER = 32768, /* units */
    HOPELESS_WASTE = 30, /* times the cost of one more step of rows: then take many steps */
    EDIT_ROW_STEP = 8,   /* a block of rows is a byte */
    MISMATCH_ROW_STEP = 2,
    REGION_OVER_LEAD_IN = 1024 /* then lead-ins add 3% to a scan in 32 lanes, and 6% in 64 */
};

/* Cycles for one row of one vector, measured on Zen 3 and Zen 4. */
#define EDIT_ROW_COST 0.7
#define MISMATCH_ROW_COST 0.6

static size_t row_step(const hf_matcher *matcher) {
    return counts_edits(matcher) ? EDIT_ROW_STEP : MISMATCH_ROW_STEP;
}

/* Unrelated DNA is about one error away for every two rows, and other text is further. */
static size_t rows_wanted(const hf_matcher *matcher) {
    return round_up(2 * (size_t)errors_allowed(&matcher->options) + 6, row_step(matcher));
}

size_t hf_lanes_first_rows(const hf_matcher *matcher) {
    return min_size(rows_wanted(matcher), MAX_LANE_ROWS);
}

static bool has_lanes(const hf_matcher *matcher) {
    return matcher->simd->myers_lanes && errors_allowed(&matcher->options) < MAX_LANE_ROWS;
}

static size_t lead_in_for(size_t rows, size_t edits) {
    return round_up(rows + edits, STRIPE_GROUP);
}

size_t hf_lanes_wanted_units(const hf_matcher *matcher) {
    if (!has_lanes(matcher) || !counts_edits(matcher)) return 0;
    size_t lead_in = lead_in_for(hf_lanes_first_rows(matcher), matcher->options.max_edits);
    return REGION_OVER_LEAD_IN * lead_in;
}

static double cost_of_rows(const hf_matcher *matcher, size_t rows) {
    double per_row = counts_edits(matcher) ? EDIT_ROW_COST : MISMATCH_ROW_COST;
    return (double)round_up(rows, row_step(matcher)) * per_row /
           (double)matcher->simd->vector_bytes;
}

double hf_lanes_cost(const hf_matcher *matcher, size_t length, size_t rows) {
    if (has_lanes(matcher) && min_size(length, rows_wanted(matcher)) <= MAX_LANE_ROWS)
        return cost_of_rows(matcher, min_size(rows, length));

    const size_t units = 1000;
    return 2 * hf_verify_cost(matcher, length, units) / (double)units;
}

lane_search hf_lanes_open(const hf_matcher *matcher, const alphabet *a, size_t capacity,
                          layout *memory) {
    lane_search lanes = {.tuning_count = min_size(matcher->patterns.count, MOST_TUNINGS)};
    lanes.tunings = LAY_OUT(memory, row_tuning, lanes.tuning_count);
    for (size_t i = 0; lanes.tunings && i < lanes.tuning_count; i++)
        lanes.tunings[i] = (row_tuning){.rows = (uint32_t)hf_lanes_first_rows(matcher)};
    if (!has_lanes(matcher)) return lanes;

    size_t padded = capacity + UNITS_AFTER;
    size_t longest_lead_in =
        lead_in_for(min_size(a->longest_units, MAX_LANE_ROWS), matcher->options.max_edits);
    lanes.nibbles = hf_units_open(matcher, AS_NIBBLES, capacity, memory);
    lanes.rows = LAY_OUT(memory, lane_pattern, 1);
    lanes.marks = LAY_OUT(memory, uint64_t, padded / 64 + 1);
    if (counts_edits(matcher))
        lanes.stripes.columns =
            LAY_OUT(memory, uint8_t, padded + longest_lead_in * MAX_VECTOR_BYTES);

    for (uint32_t in_pattern = 0; lanes.rows && in_pattern < NIBBLES; in_pattern++)
        for (uint32_t in_text = 0; in_text < NIBBLES; in_text++)
            lanes.differs[in_pattern][in_text] = !symbols_match(a, in_pattern, in_text);
    return lanes;
}

static void read_rows(const scanner *s, const lane_search *lanes, size_t pattern, size_t most) {
    const uint8_t *bytes = pattern_bytes(&s->matcher->patterns, pattern);
    size_t size = pattern_size(&s->matcher->patterns, pattern), count = 0;
    const uint8_t *wild = wild_bytes_of(s->matcher, pattern);
    bool utf8 = s->matcher->options.units == HF_UTF8;
    for (size_t at = 0; count < most && at < size; count++) {
        bool is_wild = wild && wild[at];
        uint8_t nibble = next_unit(AS_NIBBLES, utf8, bytes, size, &at);
        if (is_wild)
            memset(lanes->rows->differs[count], 0, NIBBLES);
        else
            memcpy(lanes->rows->differs[count], lanes->differs[nibble], NIBBLES);
    }
    lanes->rows->count = count;
    lanes->rows->k = (uint8_t)s->max_distance;
}

/* Verifies units [first, end), and returns the cycles that it took beyond what its hits needed. */
static double verify_units(scanner *s, const lane_search *lanes, size_t pattern, size_t first,
                           size_t end) {
    verifier *v = lanes->verifier;
    size_t from = unit_position(s, &lanes->nibbles, first);
    size_t to = unit_position(s, &lanes->nibbles, end);
    if (from == to) return 0;

    size_t before = v->found.sites.count + v->found.counted;
    hf_verify(s, v, pattern, from, to);
    size_t hits = v->found.sites.count + v->found.counted - before;

    double cost = hf_verify_cost(s->matcher, v->length, end - first);
    double needed =
        (double)hits * hf_verify_cost(s->matcher, v->length, v->length + 2 * (size_t)STRIPE_GROUP);
    return cost > needed ? cost - needed : 0;
}

/* ---- Edits: a mark stands for a group of ends. ---- */

static void cut_stripes(const scanner *s, lane_search *lanes) {
    const kernels *simd = s->matcher->simd;
    size_t lead_in = lead_in_for(lanes->rows->count, s->max_distance);
    if (lanes->is_striped && lanes->stripes.lead_in >= lead_in) return;

    /* An odd number of groups keeps long stripes from competing for the same cache sets. */
    size_t groups = divide_up(lanes->nibbles.count, simd->vector_bytes * STRIPE_GROUP);
    if (groups > 8) groups |= 1;
    lanes->stripes.length = groups * STRIPE_GROUP;
    lanes->stripes.lead_in = lead_in;
    lanes->stripes.upcoming = s->text + lanes->region.to;
    simd->cut_stripes(lanes->nibbles.units, &lanes->stripes);
    lanes->is_striped = true;
}

static double search_for_edits(scanner *s, lane_search *lanes, size_t pattern, size_t length) {
    const lane_pattern *rows = lanes->rows;
    cut_stripes(s, lanes);
    s->matcher->simd->myers_lanes(rows, &lanes->stripes, lanes->marks);

    /* Each marked group calls for a window, and overlapping ones are merged. */
    size_t before = rows->count + rows->k;
    size_t after = STRIPE_GROUP + length - rows->count + 2 * (size_t)rows->k;
    size_t first = 0, end = 0;
    double wasted = 0;
    for (size_t word = 0; word * 64 * STRIPE_GROUP < lanes->nibbles.count; word++) {
        for (uint64_t bits = lanes->marks[word]; bits; bits &= bits - 1) {
            size_t unit = (word * 64 + lowest_bit(bits)) * STRIPE_GROUP;
            if (minus(unit, before) > end) {
                wasted += verify_units(s, lanes, pattern, first, end);
                first = unit - before;
            }
            end = unit + after;
        }
    }
    return wasted + verify_units(s, lanes, pattern, first, end);
}

/* ---- Mismatches: a mark stands for one start. ---- */

/* DNA's nibbles are its letters. So with every row in the lanes, a mark is a hit unless it holds a
 * separator or its edges fail, and a count need not verify it. */
static bool can_count_marks(const scanner *s, const lane_search *lanes) {
    const hf_matcher *matcher = s->matcher;
    return matcher->options.units == HF_DNA && !matcher->checks_edges && !matcher->wild &&
           !has_exact_ends(&matcher->options) && lanes->verifier->found.wants == WANTS_COUNT;
}

/* For the 64 starts from a unit. With no error allowed, a separator fails in the lanes. */
static bool are_plain_starts(const scanner *s, const lane_search *lanes, size_t unit) {
    const site_list *found = &lanes->verifier->found;
    size_t from = lanes->region.from + unit, reach = 63 + lanes->rows->count;
    if (from < found->from || from + 64 > found->to || from + reach > lanes->region.to)
        return false;
    return s->max_distance == 0 || !memchr(s->text + from, DNA_SEPARATOR, reach);
}

static double search_for_mismatches(scanner *s, lane_search *lanes, size_t pattern, size_t length) {
    site_list *found = &lanes->verifier->found;
    s->matcher->simd->mismatch_lanes(lanes->rows, lanes->nibbles.units, lanes->nibbles.count,
                                     lanes->marks);

    bool counts_marks = can_count_marks(s, lanes), has_every_row = lanes->rows->count == length;
    double wasted = 0, mark_cost = hf_verify_cost(s->matcher, length, length);
    for (size_t word = 0; word * 64 < lanes->nibbles.count && !found->overflowed; word++) {
        uint64_t bits = lanes->marks[word];
        if (bits && counts_marks && has_every_row && are_plain_starts(s, lanes, word * 64)) {
            found->counted += (uint64_t)__builtin_popcountll(bits);
            continue;
        }
        for (; bits; bits &= bits - 1) {
            size_t unit = word * 64 + lowest_bit(bits);
            double vain = verify_units(s, lanes, pattern, unit, unit + length);
            wasted += counts_marks ? mark_cost : vain;
        }
    }
    return wasted;
}

/* Takes more rows if they would have cost less than the verifying that they might spare. */
static void judge_rows(const scanner *s, row_tuning *tuning) {
    size_t step = row_step(s->matcher);
    double step_cost = cost_of_rows(s->matcher, step) * tuning->scanned;
    if (tuning->wasted > HOPELESS_WASTE * step_cost) step = round_up(tuning->rows / 4, step);
    if (tuning->wasted > step_cost)
        tuning->rows = (uint32_t)min_size(tuning->rows + step, MAX_LANE_ROWS);
    *tuning = (row_tuning){.rows = tuning->rows};
}

void hf_lanes_search(scanner *s, lane_search *lanes, size_t pattern) {
    region r = lanes->region;
    if (!has_lanes(s->matcher) || r.to - r.from < LEAST_BYTES || s->on_step) {
        hf_verify(s, lanes->verifier, pattern, r.from, r.to);
        return;
    }
    if (!lanes->is_read) hf_units_read(s, &lanes->nibbles, r);
    lanes->is_read = true;

    row_tuning *tuning = &lanes->tunings[pattern % lanes->tuning_count];
    size_t length = pattern_length(lanes->verifier->alphabet, s->matcher, pattern);
    read_rows(s, lanes, pattern, tuning->rows);
    double wasted = counts_edits(s->matcher) ? search_for_edits(s, lanes, pattern, length)
                                             : search_for_mismatches(s, lanes, pattern, length);

    if (lanes->rows->count == length) return;
    tuning->wasted += (float)wasted;
    tuning->scanned += (uint32_t)lanes->nibbles.count;
    if (tuning->scanned >= JUDGE_AFTER) judge_rows(s, tuning);
}
