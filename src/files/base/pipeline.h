/* Runs tasks on several threads and commits their results in order, in bounded memory.
 *
 * On one thread a pipeline is this loop:
 *
 *     while there are tasks: produce one, work on it, commit it
 *
 * On several, producing and committing still happen one at a time and in order, and only the work
 * is done side by side. A task lives in one of a fixed number of slots, whose memory is the
 * caller's. No thread has a fixed role: each produces a task and works on it while it is in its
 * cache, and whichever finishes the oldest task commits all that are ready. So no thread waits for
 * another until the slots run out.
 */
#ifndef HAYFORK_FILES_PIPELINE_H
#define HAYFORK_FILES_PIPELINE_H

#include "common/compiler.h"
#include "files/cpu_use.h"

typedef struct pipeline pipeline;

typedef enum { PRODUCED_NOTHING, PRODUCED_LAST, PRODUCED_MORE } production;

typedef struct {
    size_t threads, slots;
    size_t ahead; /* tasks to keep produced, for the other threads while a production is slow */

    void *context;
    production (*produce)(void *context, pipeline *p, size_t slot);
    void (*work)(void *context, size_t slot, size_t thread);
    bool (*commit)(void *context, size_t slot); /* false drops all later tasks */
    cpu_watcher *watch_cpu;                     /* or NULL; a plain loop does not call it */
} pipeline_plan;

/* The caller is thread 0. This cannot fail: short of memory or threads, it uses fewer threads. */
void pipeline_run(const pipeline_plan *plan);

/* From `work`: waits for this task's turn, when all earlier ones are committed. False if the task
 * is dropped. */
bool pipeline_await_turn(pipeline *p, size_t slot);

/* From `produce`: waits until all earlier tasks are committed. False if no more are wanted. */
bool pipeline_drain(pipeline *p);

/* Whether a commit has returned false. */
bool pipeline_is_stopped(const pipeline *p);

#endif
