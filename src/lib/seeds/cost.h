/* What a scheme should cost, in cycles for each unit of text. */
#ifndef HAYFORK_SEED_COST_H
#define HAYFORK_SEED_COST_H

#include "scheme.h"

/* All that the cost depends on but the number of patterns. */
typedef struct {
    double lookups, tables;
    double looked_up; /* the share of places that are */

    /* For each pattern. */
    double entries;
    double candidates; /* at each unit */
    double candidate_cost;
    double vain_verifying; /* of sections that are close where the whole pattern is not */
} scheme_profile;

/* For patterns of `length` units. */
scheme_profile hf_scheme_profile(const seed_scheme *scheme, const spelling *sp,
                                 const hf_matcher *matcher, size_t length);

double hf_scheme_bytes(const scheme_profile *profile, double patterns);
double hf_scheme_cost(const scheme_profile *profile, double patterns);

/* No scheme costs less. */
#define LEAST_SEED_COST 2.0

#endif
