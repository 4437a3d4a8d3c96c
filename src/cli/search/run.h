/* A whole search: every input, on all threads, with output in input order. */
#ifndef HAYFORK_RUN_H
#define HAYFORK_RUN_H

#include "cli/patterns/query.h"

/* Returns the exit status. `started` is when the command began, for --stats. */
int run_search(const options *o, const query *q, double started);

#endif
