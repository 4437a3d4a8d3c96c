/* --explain: turns the flags into a lesson (src/lesson), and prints it. */
#ifndef HAYFORK_CLI_EXPLAIN_H
#define HAYFORK_CLI_EXPLAIN_H

#include "cli/options/options.h"
#include "cli/patterns/query.h"

/* Returns the exit status. */
int run_explain(const options *o, const query *q);

#endif
