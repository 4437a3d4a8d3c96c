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

    pthread_mutex_t producing; /* guards the next three */
    bool exhausted;
    worker *workers;
    size_t started;

    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t changed;
    atomic_size_t changes;
    slot_state *states;
    size_t *queue; /* the slots of jobs [oldest, next), as a ring */
    size_t oldest, next;
    bool committing;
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

/* A thread starts looking at its own slots, whose memory is in its cache. */
static size_t take_slot(pipeline *p, size_t thread) {
    size_t slots = p->plan->slots, own = thread * slots / p->plan->threads;
    acquire(&p->lock);
    for (; !p->stopped; await_change(p)) {
        for (size_t i = 0; i < slots; i++) {
            size_t slot = (own + i) % slots;
            if (p->states[slot] != SLOT_FREE) continue;
            p->states[slot] = SLOT_BUSY;
            pthread_mutex_unlock(&p->lock);
            return slot;
        }
    }
    pthread_mutex_unlock(&p->lock);
    return SIZE_MAX;
}

static void finish(pipeline *p, size_t slot) {
    acquire(&p->lock);
    p->states[slot] = SLOT_READY;
    while (!p->committing && p->oldest < p->next) {
        slot = p->queue[p->oldest % p->plan->slots];
        if (p->states[slot] != SLOT_READY) break;
        p->committing = true;
        pthread_mutex_unlock(&p->lock);
        bool goes_on = !p->stopped && p->plan->commit(p->plan->context, slot);
        acquire(&p->lock);
        p->stopped = !goes_on;
        p->committing = false;
        p->states[slot] = SLOT_FREE;
        p->oldest++;
        p->changes++;
        pthread_cond_broadcast(&p->changed);
    }
    pthread_mutex_unlock(&p->lock);
}

static void *serve(void *self);

/* A thread starts only when there is a job for it; if it cannot, the others do its share. */
static void start_another(pipeline *p) {
    if (p->started == p->plan->threads) return;
    worker *w = &p->workers[p->started];
    *w = (worker){p, p->started};
    p->started += pthread_create(&w->id, NULL, serve, w) == 0;
}

static size_t next_job(pipeline *p, size_t thread) {
    acquire(&p->producing);
    size_t slot = p->exhausted ? SIZE_MAX : take_slot(p, thread);
    production made =
        slot == SIZE_MAX ? PRODUCED_NOTHING : p->plan->produce(p, p->plan->context, slot);
    p->exhausted = made != PRODUCED_MORE;
    if (made != PRODUCED_NOTHING) {
        acquire(&p->lock);
        p->queue[p->next++ % p->plan->slots] = slot;
        pthread_mutex_unlock(&p->lock);
    }
    if (made == PRODUCED_MORE) start_another(p);
    pthread_mutex_unlock(&p->producing);
    return made == PRODUCED_NOTHING ? SIZE_MAX : slot;
}

static void *serve(void *self) {
    const worker *w = self;
    pipeline *p = w->owner;
    for (size_t slot; (slot = next_job(p, w->number)) != SIZE_MAX; finish(p, slot))
        if (!p->stopped) p->plan->work(p, p->plan->context, slot, w->number);
    return NULL;
}

void pipeline_run(const pipeline_plan *plan) {
    pipeline p = {plan,
                  .producing = PTHREAD_MUTEX_INITIALIZER,
                  .workers = NEW(worker, plan->threads),
                  .started = 1,
                  .lock = PTHREAD_MUTEX_INITIALIZER,
                  .changed = PTHREAD_COND_INITIALIZER,
                  .states = NEW(slot_state, plan->slots),
                  .queue = NEW(size_t, plan->slots)};
    serve(&(worker){&p, 0});
    for (size_t i = 1; i < p.started; i++) pthread_join(p.workers[i].id, NULL);
    free(p.workers);
    free(p.states);
    free(p.queue);
}

bool pipeline_await_turn(pipeline *p, size_t slot) {
    acquire(&p->lock);
    while (!p->stopped && p->queue[p->oldest % p->plan->slots] != slot) await_change(p);
    pthread_mutex_unlock(&p->lock);
    return !p->stopped;
}

bool pipeline_drain(pipeline *p) {
    acquire(&p->lock);
    while (!p->stopped && p->oldest < p->next) await_change(p);
    pthread_mutex_unlock(&p->lock);
    return !p->stopped;
}

bool pipeline_is_stopped(pipeline *p) {
    return p->stopped;
}
