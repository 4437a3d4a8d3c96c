/* Which engine serves a search. */
#ifndef HAYFORK_ENGINES_H
#define HAYFORK_ENGINES_H

#include "lib/matcher/matcher.h"

/* Chooses the engine for the options and patterns, and builds its tables. */
bool hf_plan(builder *b, hf_matcher *matcher);

#endif
