/* The search for a long list of exact patterns that must each be a whole record. */
#ifndef HAYFORK_RECORD_SET_H
#define HAYFORK_RECORD_SET_H

#include "lib/matcher/engine.h"

/* Patterns. The filters of a shorter list stay in the cache, and can pass over text without finding
 * where its records end. An estimate: it changes the speed, and never the hits. */
enum { FEWEST_IN_RECORD_SET = 1 << 16 };

extern const engine hf_record_set_engine;

#endif
