/* The naive algorithm: try every shift. O(nm) at worst, and nothing to prepare. */
#include "classic.h"

static void advance(scanner *s) {
    classic_state *state = s->state;
    size_t m = s->matcher->patterns.longest, shift = position_of(s, state->next);

    for (; shift + m <= s->limit && !s->stopped; shift++)
        if (matches_at(s, shift)) report_occurrence(s, shift, shift + m);
    state->next = s->base + shift;
}

const engine hf_naive_engine = {
    .name = "naive",
    .refusal = refuse_unless_one_exact_pattern,
    .open = classic_open,
    .restart = classic_restart,
    .advance = advance,
};
