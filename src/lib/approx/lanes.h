/* The scan that needs no pieces: the first rows of a pattern against every unit of a region, with
 * one vector lane for each stripe of text (edits) or each start (mismatches).
 *
 * If the whole pattern is within k, so are its first rows. More rows cost more and pass less, so
 * their number rises until verification is cheap: a cut-off that suits all lanes at once.
 */
#ifndef HAYFORK_LANES_H
#define HAYFORK_LANES_H

#include "nibbles.h"
#include "verify.h"

typedef struct {
    size_t rows;            /* kept from one text to the next */
    size_t scanned, wasted; /* units, and cycles of verifying in vain, since `rows` was judged */
    striped_text stripes;
    bool striped; /* whether `stripes` holds this region yet */
    uint64_t *marks;
} lane_search;

lane_search hf_lanes_open(const hf_matcher *matcher, size_t region, layout *memory);

/* Finds one pattern's hits in the region. */
void hf_lanes_search(scanner *s, lane_search *lanes, nibble_text *region, verifier *v,
                     size_t pattern);

/* Rough cycles for one pattern and one byte. */
double hf_lanes_cost(const hf_matcher *matcher, size_t rows);

/* Enough rows that chance matches are rare in most texts. */
size_t hf_lanes_first_rows(const hf_matcher *matcher);

#endif
