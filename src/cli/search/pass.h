/* One pass over one input: blocks are read and searched on several threads, and consumed in order.
 */
#ifndef HAYFORK_PASS_H
#define HAYFORK_PASS_H

#include "cli/output/consumer.h"

/* Memory that a team of threads reuses from input to input. */
typedef struct {
    size_t threads, slots;
    block *blocks;
    hf_stream **streams; /* one for each thread, and one for the consumer's side */
    consumer_memory consumer;
    buffer spare;
} workspace;

workspace workspace_new(size_t threads);
void workspace_free(workspace *space);

typedef struct {
    input *in, *mate; /* `mate` is NULL unless reads are paired */
    workspace *space;
    const consumer_type *type;
    bool finds_best; /* every hit is wanted, whatever the output */
    bool advises;
} pass_plan;

/* Returns the size of the text searched: its bytes, or its letters for sequences. */
uint64_t run_pass(const pass_plan *plan, consumer *c);

#endif
