/* The caller's patterns become the engines': checked, translated, and listed once a strand. */
#ifndef HAYFORK_PATTERNS_H
#define HAYFORK_PATTERNS_H

#include "lib/matcher/matcher.h"

/* Fills matcher->patterns, or names the pattern that cannot be searched for. */
bool hf_patterns_load(builder *b, hf_matcher *matcher, const hf_pattern *patterns, size_t count);

#endif
