/* What hayfork_explain.h tells about approximate search. */
#ifndef HAYFORK_DESCRIBE_H
#define HAYFORK_DESCRIBE_H

#include "lib/matcher/engine.h"

void hf_approximate_describe(const hf_matcher *matcher, plan_writer *plan);

#endif
