/* Search with edits, mismatches or IUPAC classes. Filters let windows of text through, and one
 * verifier applies the rules to them. The three engines differ in the filters that they may use. */
#ifndef HAYFORK_APPROXIMATE_H
#define HAYFORK_APPROXIMATE_H

#include "lib/matcher/engine.h"

extern const engine hf_approximate_engine, hf_pigeonhole_engine, hf_myers_engine;

#endif
