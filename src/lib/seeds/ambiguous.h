/* With HF_AMBIGUOUS_TEXT, an ambiguous letter of the text matches through any of its bases, while
 * seeds read it as just one. So the text around such letters is searched again, once for each way
 * to spell them; or, where those are too many, it is verified for every pattern. */
#ifndef HAYFORK_AMBIGUOUS_H
#define HAYFORK_AMBIGUOUS_H

#include "search.h"

/* The cycles that hf_seeds_search_ambiguous should take in this region. */
double hf_ambiguous_cost(const scanner *s, const seed_search *search, region r);

/* Follows hf_seeds_search. */
void hf_seeds_search_ambiguous(scanner *s, seed_search *search);

#endif
