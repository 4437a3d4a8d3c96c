/* The scan that needs no exact part: the first rows of one pattern against every unit of a region,
 * with one vector lane for each stripe of text (edits) or each start (mismatches).
 *
 * If the whole pattern is within k, so are its first rows. More rows cost more and pass less, so
 * their number rises until verification is cheap: a cut-off that suits all lanes at once.
 */
#ifndef HAYFORK_LANES_H
#define HAYFORK_LANES_H

#include "lib/verify/region.h"
#include "lib/verify/verify.h"

/* What has been learnt about a pattern. It is kept from one text to the next. */
typedef struct {
    uint32_t rows;
    uint32_t scanned; /* units, since `rows` was last judged */
    float wasted;     /* cycles of verifying that more rows might have spared, in that time */
} row_tuning;

typedef struct {
    verifier *verifier;
    uint8_t differs[NIBBLES][NIBBLES]; /* by the pattern's nibble, then the text's */
    row_tuning *tunings;               /* by pattern; in a long list, several share one */
    size_t tuning_count;

    region region;
    bool is_read, is_striped; /* whether `nibbles`, and `stripes`, hold the region yet */
    unit_text nibbles;
    striped_text stripes;

    lane_pattern *rows;
    uint64_t *marks;
} lane_search;

/* For regions of at most `capacity` bytes. */
lane_search hf_lanes_open(const hf_matcher *matcher, const alphabet *a, size_t capacity,
                          layout *memory);

static inline void lanes_begin(lane_search *lanes, region r) {
    lanes->region = r;
    lanes->is_read = lanes->is_striped = false;
}

/* Finds one pattern's hits in the region. */
void hf_lanes_search(scanner *s, lane_search *lanes, size_t pattern);

/* Enough rows that chance matches are rare in most texts. */
size_t hf_lanes_first_rows(const hf_matcher *matcher);

/* How long a region must be for its stripes to dwarf their lead-in; 0 if there are no stripes. */
size_t hf_lanes_wanted_units(const hf_matcher *matcher);

/* Rough cycles a unit for a pattern of `length` units, on at most `rows` of them. */
double hf_lanes_cost(const hf_matcher *matcher, size_t length, size_t rows);

static inline size_t rows_for(const lane_search *lanes, size_t pattern) {
    return lanes->tunings[pattern % lanes->tuning_count].rows;
}

#endif
