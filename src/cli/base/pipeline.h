/* Runs jobs on several threads and commits their results in order, in bounded memory.
 *
 * A job lives in one of a fixed number of slots. Each thread takes a free slot, produces the next
 * job into it, and works on it. Whichever thread finishes the oldest job commits all that are
 * ready, so no thread waits for another until the slots run out.
 */
#ifndef HAYFORK_PIPELINE_H
#define HAYFORK_PIPELINE_H

#include "common/compiler.h"

typedef struct pipeline pipeline;

typedef enum { PRODUCED_NOTHING, PRODUCED_LAST, PRODUCED_MORE } production;

typedef struct {
    size_t threads, slots;
    void *context;
    production (*produce)(pipeline *p, void *context, size_t slot);       /* one at a time */
    void (*work)(pipeline *p, void *context, size_t slot, size_t thread); /* in parallel */
    bool (*commit)(void *context, size_t slot); /* in order; false drops all later jobs */
    size_t ahead; /* jobs to keep produced, for the other threads while a production is slow */
} pipeline_plan;

void pipeline_run(const pipeline_plan *plan);

/* From `work`: waits until all earlier jobs are committed, so that this one may write directly.
 * Returns false if the job is to be dropped. */
bool pipeline_await_turn(pipeline *p, size_t slot);

/* From `produce`: waits until all earlier jobs are committed. Returns false if no more are wanted.
 */
bool pipeline_drain(pipeline *p);

bool pipeline_is_stopped(pipeline *p);

#endif
