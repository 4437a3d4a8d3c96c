/* Gives each pattern to the filter that should cost least:
 *
 *   seeds   a few cycles a unit whatever the number of patterns, and a few for each candidate;
 *   pieces  next to nothing a unit, but hundreds of cycles for each candidate;
 *   lanes   a fraction of a cycle a unit for each pattern, whatever the text.
 *
 * Patterns that a filter serves badly take another, so they slow only themselves.
 */
#ifndef HAYFORK_ROUTES_H
#define HAYFORK_ROUTES_H

#include "lib/seeds/search.h"
#include "pieces.h"

typedef struct {
    seed_index seeds;
    piece_set pieces;
    pattern_ids in_lanes;
    double unseeded_cost; /* expected cycles a unit, for pieces and lanes together */
} routes;

bool hf_routes_build(builder *b, routes *r, const hf_matcher *matcher, const alphabet *a);

#endif
