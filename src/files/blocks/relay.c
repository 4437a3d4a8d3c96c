#include "relay.h"

/* Tries before a thread sleeps, as in a pipeline: most waits are shorter than a wake-up. */
enum { SPINS = 2000 };

static void enter(const relay *r, cpu_use use) {
    if (r->watch_cpu) r->watch_cpu(use);
}

static void wait_for_leg(relay *r, uint64_t leg) {
    for (size_t spin = 0; spin < SPINS; spin++) {
        if (r->leg == leg) return;
#if defined(__x86_64__)
        __builtin_ia32_pause();
#endif
    }

    pthread_mutex_lock(&r->lock);
    while (r->leg != leg) pthread_cond_wait(&r->passed, &r->lock);
    pthread_mutex_unlock(&r->lock);
}

void relay_await(relay *r, uint64_t leg) {
    enter(r, CPU_WAITING);
    wait_for_leg(r, leg);
    enter(r, CPU_SERIAL);
}

void relay_pass_on(relay *r) {
    pthread_mutex_lock(&r->lock);
    r->leg++;
    pthread_cond_broadcast(&r->passed);
    pthread_mutex_unlock(&r->lock);
    enter(r, CPU_SIDE_BY_SIDE);
}

void relay_free(relay *r) {
    pthread_cond_destroy(&r->passed);
    pthread_mutex_destroy(&r->lock);
}
