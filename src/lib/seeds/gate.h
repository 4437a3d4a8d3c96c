/* A gate is the letters next to the core that every pattern's exact end has, such as the GG of a
 * guide's PAM. With mismatches they lie at a fixed distance from the seeds, so only the places that
 * have them need be looked up. */
#ifndef HAYFORK_GATE_H
#define HAYFORK_GATE_H

#include "lib/verify/alphabet.h"

enum { MOST_GATE_UNITS = 8 };

typedef enum { BEFORE_CORE, AFTER_CORE, GATE_SIDES } gate_side;

typedef struct {
    size_t units; /* 0: there is no gate */
    double open;  /* the share of places that should pass */

    /* The bases that any pattern has at each unit; none if no pattern has its gate on this side. */
    uint8_t bases[GATE_SIDES][MOST_GATE_UNITS];
} seed_gate;

seed_gate hf_gate_of(const hf_matcher *matcher);

/* The longer of a pattern's exact ends. The two strands have it on opposite sides. */
static inline gate_side longer_end_of(const hf_matcher *matcher, size_t pattern) {
    exact_ends ends = exact_ends_of(matcher, pattern);
    return ends.head > ends.tail ? BEFORE_CORE : AFTER_CORE;
}

/* Lists the places of the batch where a block of `block_units` would have a gate beside it. */
void hf_list_gated_places(const seed_gate *gate, size_t block_units, const seed_batch *batch,
                          place_list *places);

#endif
