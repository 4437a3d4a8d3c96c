/* What the four textbook engines for one pattern share. As in the textbooks, m is the pattern's
 * length, n the text's, and a "shift" is a start. */
#ifndef HAYFORK_CLASSIC_H
#define HAYFORK_CLASSIC_H

#include "lib/scan/report.h"

/* Their place in the text, from one window to the next. */
typedef struct {
    uint64_t next;  /* the offset to go on from */
    uint64_t value; /* the automaton's state, or the rolling hash */
} classic_state;

static inline void *classic_open(const hf_matcher *matcher, layout *memory) {
    (void)matcher;
    return LAY_OUT(memory, classic_state, 1);
}

static inline void classic_restart(scanner *s) {
    classic_state *state = s->state;
    *state = (classic_state){.next = 0, .value = 0};
}

/* Compares the pattern with the text at one shift, letter by letter. */
static inline bool matches_at(scanner *s, size_t shift) {
    const uint8_t *pattern = s->matcher->patterns.bytes;
    size_t m = s->matcher->patterns.longest;
    for (size_t i = 0; i < m; i++) {
        bool equal = s->text[shift + i] == pattern[i];
        trace(s,
              (hf_step){.kind = HF_STEP_COMPARE, .position = shift + i, .from = i, .value = equal});
        s->work++;
        if (!equal) return false;
    }
    return true;
}

extern const engine hf_naive_engine, hf_dfa_engine, hf_kmp_engine, hf_rabin_karp_engine;

#endif
