#include "pipeline.h"

#include "buffer.h"

#include <pthread.h>
#include <stdatomic.h>

/* Jobs take microseconds, which is less than a sleep and a wake-up. */
enum { SPINS = 2000 };

typedef enum { SLOT_FREE, SLOT_BUSY, SLOT_READY } slot_state;

typedef struct {
    pipeline *owner;
    size_t number;
    pthread_t id;
} worker;

struct pipeline {
    const pipeline_plan *plan;
    atomic_bool stopped;

    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t changed;
    atomic_size_t changes;
    worker *workers;
    size_t started;
    slot_state *states;
    size_t
        *queue; /* the slots of jobs [oldest, next), as a ring; those from `begun` on are waiting */
    size_t oldest, begun, next;
    bool producing, exhausted, committing;
    size_t producer; /* the thread that is producing */
};

static void relax(void) {
#if defined(__x86_64__)
    __builtin_ia32_pause();
#endif
}

static void acquire(pthread_mutex_t *mutex) {
    for (size_t spin = 0; spin < SPINS; spin++, relax())
        if (pthread_mutex_trylock(mutex) == 0) return;
    pthread_mutex_lock(mutex);
}

static void await_change(pipeline *p) {
    size_t seen = p->changes;
    pthread_mutex_unlock(&p->lock);
    for (size_t spin = 0; spin < SPINS && p->changes == seen; spin++) relax();
    acquire(&p->lock);
    if (p->changes == seen) pthread_cond_wait(&p->changed, &p->lock);
}

static void announce_change(pipeline *p) {
    p->changes++;
    pthread_cond_broadcast(&p->changed);
}

/* These are called with the lock held, and let go of it around the plan's functions. */
static void commit_ready_jobs(pipeline *p) {
    while (!p->committing && p->oldest < p->next) {
        size_t slot = p->queue[p->oldest % p->plan->slots];
        if (p->states[slot] != SLOT_READY) break;
        p->committing = true;
        pthread_mutex_unlock(&p->lock);
        bool goes_on = !p->stopped && p->plan->commit(p->plan->context, slot);
        acquire(&p->lock);
        if (!goes_on) p->stopped = true;
        p->committing = false;
        p->states[slot] = SLOT_FREE;
        p->oldest++;
        announce_change(p);
    }
}

static bool work_on_next(pipeline *p, size_t thread) {
    if (p->begun == p->next) return false;
    size_t slot = p->queue[p->begun++ % p->plan->slots];
    pthread_mutex_unlock(&p->lock);
    p->plan->work(p, p->plan->context, slot, thread);
    acquire(&p->lock);
    p->states[slot] = SLOT_READY;
    commit_ready_jobs(p);
    return true;
}

static void *serve(void *self);

/* A thread starts only when there is a job for it; if it cannot, the others do its share. */
static void start_another(pipeline *p) {
    if (p->started == p->plan->threads) return;
    worker *w = &p->workers[p->started];
    *w = (worker){p, p->started};
    p->started += pthread_create(&w->id, NULL, serve, w) == 0;
}

static bool produce_next(pipeline *p, size_t thread) {
    const pipeline_plan *plan = p->plan;
    if (p->producing || p->exhausted || p->next - p->begun > plan->ahead ||
        p->next - p->oldest == plan->slots)
        return false;
    /* A thread starts looking at its own slots, whose memory is in its cache. */
    size_t slot = thread * plan->slots / plan->threads;
    while (p->states[slot] != SLOT_FREE) slot = slot + 1 == plan->slots ? 0 : slot + 1;
    p->states[slot] = SLOT_BUSY;
    p->producing = true;
    p->producer = thread;
    pthread_mutex_unlock(&p->lock);
    production made = plan->produce(p, plan->context, slot);
    acquire(&p->lock);
    p->producing = false;
    p->exhausted = made != PRODUCED_MORE;
    if (made != PRODUCED_NOTHING) p->queue[p->next++ % plan->slots] = slot;
    if (made == PRODUCED_MORE && !p->stopped) start_another(p);
    announce_change(p);
    return true;
}

static void *serve(void *self) {
    const worker *w = self;
    pipeline *p = w->owner;
    acquire(&p->lock);
    while (!p->stopped && !(p->exhausted && p->begun == p->next))
        if (!produce_next(p, w->number) && !work_on_next(p, w->number)) await_change(p);
    pthread_mutex_unlock(&p->lock);
    return NULL;
}

void pipeline_run(const pipeline_plan *plan) {
    pipeline p = {plan, .lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER,
                  .workers =
                      allocate_zeroed(1, plan->threads * sizeof(worker) +
                                             plan->slots * (sizeof(size_t) + sizeof(slot_state))),
                  .started = 1};
    p.queue = (size_t *)(p.workers + plan->threads);
    p.states = (slot_state *)(p.queue + plan->slots);
    serve(&(worker){&p, 0});
    for (size_t i = 1; i < p.started; i++) pthread_join(p.workers[i].id, NULL);
    free(p.workers);
}

bool pipeline_await_turn(pipeline *p, size_t slot) {
    acquire(&p->lock);
    while (!p->stopped && p->queue[p->oldest % p->plan->slots] != slot) await_change(p);
    pthread_mutex_unlock(&p->lock);
    return !p->stopped;
}

bool pipeline_drain(pipeline *p) {
    acquire(&p->lock);
    while (!p->stopped && p->oldest < p->next)
        if (!work_on_next(p, p->producer)) await_change(p);
    pthread_mutex_unlock(&p->lock);
    return !p->stopped;
}

bool pipeline_is_stopped(pipeline *p) {
    return p->stopped;
}
