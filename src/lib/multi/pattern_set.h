/* The tuned search for a set of exact patterns. */
#ifndef HAYFORK_PATTERN_SET_H
#define HAYFORK_PATTERN_SET_H

#include "aho_corasick_search.h"
#include "lib/base/budget.h"
#include "tier.h"

typedef struct {
    key_automaton
        sure; /* the keys, and the method behind the filters: no automaton if no key needs one */
    tier tiers[MOST_TIERS];
    size_t tier_count;
    budget_rules rules;
} pattern_set;

extern const engine hf_pattern_set_engine;

#endif
