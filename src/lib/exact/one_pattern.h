/* The tuned search for one exact pattern. */
#ifndef HAYFORK_ONE_PATTERN_H
#define HAYFORK_ONE_PATTERN_H

#include "dfa.h"
#include "lib/base/budget.h"
#include "sampling.h"

typedef struct {
    kmp kmp;
    size_t period;  /* the least distance between two occurrences */
    dfa *dfa;       /* NULL if its table would not stay in cache: then KMP is the automaton */
    sampler *grams; /* NULL for a short pattern */
    probe_set default_probes;
    budget_rules sampling_rules, probing_rules;
} one_pattern;

extern const engine hf_one_pattern_engine;

#endif
