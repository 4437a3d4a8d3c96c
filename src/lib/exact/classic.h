/* What the four textbook engines for one pattern share: their place in the text. */
#ifndef HAYFORK_CLASSIC_H
#define HAYFORK_CLASSIC_H

#include "lib/scan/report.h"

typedef struct {
    uint64_t next;  /* the offset to go on from */
    uint64_t value; /* the automaton's state, or the rolling hash */
} classic_state;

static inline void *classic_open(const hf_matcher *matcher, layout *memory) {
    (void)matcher;
    return LAY_OUT(memory, classic_state, 1);
}

static inline void classic_restart(scanner *s) {
    *(classic_state *)s->state = (classic_state){0};
}

/* Compares the pattern with the text at one shift, letter by letter. */
static inline bool matches_at(scanner *s, size_t shift) {
    const packed_patterns *only = &s->matcher->patterns;
    for (size_t i = 0; i < only->longest; i++) {
        bool equal = s->text[shift + i] == only->bytes[i];
        trace(s, (hf_step){HF_STEP_COMPARE, .position = shift + i, .from = i, .value = equal});
        s->work++;
        if (!equal) return false;
    }
    return true;
}

extern const engine hf_naive_engine, hf_dfa_engine, hf_kmp_engine, hf_rabin_karp_engine;

#endif
