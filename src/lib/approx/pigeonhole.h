/* Finds the pieces of all patterns in one exact pass, and verifies only around them. */
#ifndef HAYFORK_PIGEONHOLE_H
#define HAYFORK_PIGEONHOLE_H

#include "lib/verify/windows.h"
#include "pieces.h"

/* Cycles to find one piece and gather its window. */
#define PIECE_HIT_COST 40.0

/* Finds the hits, in the windows' region, of the patterns that have pieces. `finder` is a stream of
 * the set's. Returns the estimated cycles that it took. That is INFINITY if pieces cannot serve
 * here, or would cost more than `allowance`; all that it has found then is records, which are
 * settled. */
double hf_pigeonhole_search(scanner *s, const piece_set *set, hf_stream *finder,
                            window_list *windows, double allowance);

#endif
