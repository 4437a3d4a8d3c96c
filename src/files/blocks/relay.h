/* Lets threads that work side by side take one short step in order, as runners pass a baton. */
#ifndef HAYFORK_FILES_RELAY_H
#define HAYFORK_FILES_RELAY_H

#include "common/compiler.h"
#include "files/cpu_use.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    _Atomic uint64_t leg; /* whose turn it is, from 0 */
    pthread_mutex_t lock;
    pthread_cond_t passed;
    cpu_watcher *watch_cpu; /* or NULL */
} relay;

#define RELAY_INIT                                                                                 \
    { .lock = PTHREAD_MUTEX_INITIALIZER, .passed = PTHREAD_COND_INITIALIZER }

/* Waits until all earlier legs have passed the baton on. Each of them must be on a thread. */
void relay_await(relay *r, uint64_t leg);
void relay_pass_on(relay *r);

void relay_free(relay *r);

#endif
