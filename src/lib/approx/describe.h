/* The approximate engine's paragraph of hf_explain_plan. */
#ifndef HAYFORK_APPROXIMATE_DESCRIBE_H
#define HAYFORK_APPROXIMATE_DESCRIBE_H

#include "lib/matcher/engine.h"

void hf_approximate_describe(const hf_matcher *matcher, plan_writer *plan);

#endif
