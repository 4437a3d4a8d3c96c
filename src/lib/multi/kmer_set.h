/* The search for a long list of exact patterns that all have one size: "k-mers", in any alphabet.
 */
#ifndef HAYFORK_KMER_SET_H
#define HAYFORK_KMER_SET_H

#include "lib/matcher/engine.h"

/* The lower bounds are estimates of where filters outgrow the cache: they change the speed, and
 * never the hits. The upper one bounds the time of a lookup, which keeps the search linear. */
enum {
    FEWEST_KMERS = 1 << 17, /* counting each strand */
    SHORTEST_KMER = 16,     /* bytes */
    LONGEST_KMER = 64
};

extern const engine hf_kmer_set_engine;

#endif
