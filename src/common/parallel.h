/* A loop whose rounds do not depend on each other, shared among threads.
 *
 * Each thread takes the next chunk of items until none is left. The caller only waits, which keeps
 * its CPU time a measure of the serial work; but it stands in for threads that cannot be started.
 */
#ifndef HAYFORK_PARALLEL_H
#define HAYFORK_PARALLEL_H

#include "common/compiler.h"

#include <stdatomic.h>

#ifndef __wasi__
#include <pthread.h>
#include <signal.h>
#endif

/* Their handles lie on the caller's stack. */
enum { MOST_HELPERS = 64 };

/* For loops over patterns: enough of them to repay starting a thread. */
enum { PATTERNS_A_CHUNK = 16384 };

typedef struct {
    /* Does the items in [first, end). Calls may overlap in time, and come in any order. */
    void (*run)(void *context, size_t first, size_t end);
    void *context;
    size_t count, chunk; /* items in all, and in one call */
    atomic_size_t taken; /* start it at zero */
} parallel_loop;

static inline void *parallel_take_chunks(void *shared) {
    parallel_loop *loop = shared;
    for (;;) {
        size_t first = atomic_fetch_add(&loop->taken, loop->chunk);
        if (first >= loop->count) return NULL;
        loop->run(loop->context, first, min_size(first + loop->chunk, loop->count));
    }
}

#ifdef __wasi__

/* WASI has no threads. */
static inline void run_in_parallel(size_t threads, parallel_loop *loop) {
    (void)threads;
    parallel_take_chunks(loop);
}

#else

/* Returns how many started. They block every signal, which leaves those to the program's threads.
 */
static inline size_t parallel_start(parallel_loop *loop, pthread_t *helpers, size_t wanted) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);

    size_t started = 0;
    for (; started < wanted; started++)
        if (pthread_create(&helpers[started], NULL, parallel_take_chunks, loop) != 0) break;

    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

/* Returns when every item is done. At most `threads` work at once; 0 means 1. */
static inline void run_in_parallel(size_t threads, parallel_loop *loop) {
    size_t useful = min_size(min_size(threads, MOST_HELPERS), divide_up(loop->count, loop->chunk));
    pthread_t helpers[MOST_HELPERS];
    size_t started = 0;
    if (useful > 1) started = parallel_start(loop, helpers, useful);

    if (started == 0 || started < useful) parallel_take_chunks(loop);
    for (size_t i = 0; i < started; i++) pthread_join(helpers[i], NULL);
}

#endif

#endif
