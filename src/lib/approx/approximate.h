/* Search with edits, mismatches or IUPAC classes. It serves the engines auto, pigeonhole and myers,
 * which differ in the filters they may use. */
#ifndef HAYFORK_APPROXIMATE_H
#define HAYFORK_APPROXIMATE_H

#include "alphabet.h"
#include "lib/matcher/engine.h"
#include "pieces.h"

typedef struct {
    alphabet alphabet;
    piece_set pieces;
    size_t longest_units;
    size_t deciding_units; /* a hit depends on at most this many units before or from its start */
} approximate;

extern const engine hf_approximate_engine, hf_pigeonhole_engine, hf_myers_engine;

#endif
