/* A whole search, from the flags to the exit status. */
#ifndef HAYFORK_RUN_H
#define HAYFORK_RUN_H

#include "cli/options/options.h"
#include "cli/patterns/query.h"

/* Loads and compiles the patterns, or exits with a message. End with query_free. */
void prepare_query(query *q, const options *o);

/* Returns the exit status. `started` is when the command began, for --stats. */
int run_search(const options *o, const query *q, double started);

#endif
