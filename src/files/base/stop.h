/* A request to stop, which any thread can make, and waits that end when it is made.
 *
 * A busy thread looks at a flag. A waiting thread also polls an event descriptor, which is made
 * only when one first has to wait, so that searching files costs no system call for it.
 */
#ifndef HAYFORK_FILES_STOP_H
#define HAYFORK_FILES_STOP_H

#include "files/problem.h"

#include <pthread.h>
#include <stdatomic.h>

enum { NO_DESCRIPTOR = -1, NO_TIME_LIMIT = -1 };

typedef struct {
    atomic_bool is_made;
    pthread_mutex_t lock; /* guards `event` */
    int event;
} stop_request;

#define STOP_REQUEST_INIT                                                                          \
    { .lock = PTHREAD_MUTEX_INITIALIZER, .event = NO_DESCRIPTOR }

void stop_request_make(stop_request *stop);
void stop_request_free(stop_request *stop);

/* Here and below, NULL is a request that is never made. */
static inline bool must_stop(const stop_request *stop) {
    return stop && atomic_load(&stop->is_made);
}

/* Waits for a descriptor to be readable, for a time, or both; it may also return early. False,
 * with a problem, if the request is made or cannot be watched. */
bool wait_unless_stopped(stop_request *stop, int descriptor, int milliseconds, problem *failure);

#endif
