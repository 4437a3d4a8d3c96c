/* --explain: shows how a search works. */
#ifndef HAYFORK_CLI_EXPLAIN_H
#define HAYFORK_CLI_EXPLAIN_H

#include "cli/patterns/query.h"

/* Returns the exit status. */
int run_explain(const options *o, const query *q);

#endif
