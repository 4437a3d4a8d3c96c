#include "pipeline.h"

#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

/* Tries before a thread sleeps. Tasks take microseconds, less than a sleep and a wake-up. */
enum { SPINS = 2000 };

typedef enum { SLOT_FREE, SLOT_BUSY, SLOT_READY } slot_state;

typedef struct {
    pipeline *owner;
    size_t number;
    pthread_t id;
} worker;

struct pipeline {
    const pipeline_plan *plan;
    bool is_plain_loop; /* then nothing below is used */
    atomic_bool stopped;

    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t changed;
    atomic_size_t changes;

    worker *workers;
    size_t started;

    /* Tasks are numbered as they are produced. Those in [oldest, begun) are being worked on or
     * wait to be committed, and those in [begun, next) wait for a thread. */
    size_t oldest, begun, next;
    size_t *slot_of; /* by the task's number, modulo the number of slots */
    slot_state *states;

    bool is_producing, is_exhausted, is_committing;
    size_t producer; /* the thread that is producing */
};

static cpu_use enter_use(const pipeline *p, cpu_use use) {
    return p->plan->watch_cpu ? p->plan->watch_cpu(use) : use;
}

/* ---- Waiting ---- */

static void relax(void) {
#if defined(__x86_64__)
    __builtin_ia32_pause();
#endif
}

static void acquire(pipeline *p) {
    for (size_t spin = 0; spin < SPINS; spin++) {
        if (pthread_mutex_trylock(&p->lock) == 0) return;
        relax();
    }
    pthread_mutex_lock(&p->lock);
}

static void release(pipeline *p) {
    pthread_mutex_unlock(&p->lock);
}

static void await_change(pipeline *p) {
    size_t seen = p->changes;
    release(p);
    cpu_use former = enter_use(p, CPU_WAITING);
    for (size_t spin = 0; spin < SPINS && p->changes == seen; spin++) relax();
    acquire(p);
    if (p->changes == seen) pthread_cond_wait(&p->changed, &p->lock);
    enter_use(p, former);
}

static void announce_change(pipeline *p) {
    p->changes++;
    pthread_cond_broadcast(&p->changed);
}

/* ---- The three steps. Each holds the lock, except around the plan's function. ---- */

static size_t slot_of_task(const pipeline *p, size_t task) {
    assert(p->oldest <= task && task < p->next);
    return p->slot_of[task % p->plan->slots];
}

static void commit_ready_tasks(pipeline *p) {
    while (!p->is_committing && p->oldest < p->next) {
        size_t slot = slot_of_task(p, p->oldest);
        if (p->states[slot] != SLOT_READY) break;

        p->is_committing = true;
        release(p);
        cpu_use former = enter_use(p, CPU_SERIAL);
        bool goes_on = !p->stopped && p->plan->commit(p->plan->context, slot);
        enter_use(p, former);
        acquire(p);
        p->is_committing = false;

        if (!goes_on) p->stopped = true;
        p->states[slot] = SLOT_FREE;
        p->oldest++;
        announce_change(p);
    }
}

/* Returns whether a task was waiting. */
static bool work_on_next(pipeline *p, size_t thread) {
    if (p->begun == p->next) return false;
    size_t slot = slot_of_task(p, p->begun++);

    release(p);
    cpu_use former = enter_use(p, CPU_SIDE_BY_SIDE);
    p->plan->work(p->plan->context, slot, thread);
    enter_use(p, former);
    acquire(p);

    p->states[slot] = SLOT_READY;
    commit_ready_tasks(p);
    return true;
}

static void *serve(void *self);

/* A thread starts only when there is a task for it. If it cannot, the others do its share. */
static void start_another_thread(pipeline *p) {
    if (p->started == p->plan->threads) return;
    worker *w = &p->workers[p->started];
    *w = (worker){.owner = p, .number = p->started};
    if (pthread_create(&w->id, NULL, serve, w) == 0) p->started++;
}

/* Each thread starts looking at slots of its own, whose memory is in its cache. */
static size_t claim_slot(pipeline *p, size_t thread) {
    size_t slots = p->plan->slots, slot = thread * slots / p->plan->threads;
    while (p->states[slot] != SLOT_FREE) {
        slot++;
        if (slot == slots) slot = 0;
    }
    p->states[slot] = SLOT_BUSY;
    return slot;
}

/* Returns whether it was the time to produce. */
static bool produce_next(pipeline *p, size_t thread) {
    const pipeline_plan *plan = p->plan;
    bool enough_are_waiting = p->next - p->begun > plan->ahead;
    bool slots_are_full = p->next - p->oldest == plan->slots;
    if (p->is_producing || p->is_exhausted || enough_are_waiting || slots_are_full) return false;
    size_t slot = claim_slot(p, thread);

    p->is_producing = true;
    p->producer = thread;
    release(p);
    cpu_use former = enter_use(p, CPU_SERIAL);
    production made = plan->produce(plan->context, p, slot);
    enter_use(p, former);
    acquire(p);
    p->is_producing = false;

    p->is_exhausted = made != PRODUCED_MORE;
    if (made != PRODUCED_NOTHING) p->slot_of[p->next++ % plan->slots] = slot;
    if (made == PRODUCED_MORE && !p->stopped) start_another_thread(p);
    announce_change(p);
    return true;
}

static void *serve(void *self) {
    const worker *w = self;
    pipeline *p = w->owner;
    cpu_use former = enter_use(p, CPU_WAITING);
    acquire(p);
    /* Producing comes first, since only one thread can do it and all wait for its tasks. */
    while (!p->stopped && !(p->is_exhausted && p->begun == p->next)) {
        if (produce_next(p, w->number)) continue;
        if (work_on_next(p, w->number)) continue;
        await_change(p);
    }
    release(p);
    enter_use(p, former);
    return NULL;
}

/* ---- Running ---- */

static void run_plain_loop(const pipeline_plan *plan) {
    pipeline p = {.plan = plan, .is_plain_loop = true};
    for (;;) {
        production made = plan->produce(plan->context, &p, 0);
        if (made == PRODUCED_NOTHING) return;
        plan->work(plan->context, 0, 0);
        if (!plan->commit(plan->context, 0) || made == PRODUCED_LAST) return;
    }
}

/* Returns false, having done nothing, if there is no memory. */
static bool run_on_threads(const pipeline_plan *plan) {
    pipeline p = {
        .plan = plan,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .changed = PTHREAD_COND_INITIALIZER,
        .workers = calloc(plan->threads, sizeof(worker)),
        .started = 1,
        .slot_of = calloc(plan->slots, sizeof(size_t)),
        .states = calloc(plan->slots, sizeof(slot_state)),
    };
    bool has_memory = p.workers && p.slot_of && p.states;
    if (has_memory) {
        serve(&(worker){.owner = &p, .number = 0});
        /* With the pipeline stopped or exhausted, no thread starts another. */
        for (size_t i = 1; i < p.started; i++) pthread_join(p.workers[i].id, NULL);
    }

    free(p.workers);
    free(p.slot_of);
    free(p.states);
    pthread_cond_destroy(&p.changed);
    pthread_mutex_destroy(&p.lock);
    return has_memory;
}

void pipeline_run(const pipeline_plan *plan) {
    assert(plan->threads > 0 && plan->slots > 0);
    if (plan->threads == 1 || !run_on_threads(plan)) run_plain_loop(plan);
}

bool pipeline_await_turn(pipeline *p, size_t slot) {
    if (p->is_plain_loop) return true;
    acquire(p);
    while (!p->stopped && slot_of_task(p, p->oldest) != slot) await_change(p);
    release(p);
    return !p->stopped;
}

bool pipeline_drain(pipeline *p) {
    if (p->is_plain_loop) return true;
    acquire(p);
    assert(p->is_producing);
    while (!p->stopped && p->oldest < p->next)
        if (!work_on_next(p, p->producer)) await_change(p);
    release(p);
    return !p->stopped;
}

bool pipeline_is_stopped(const pipeline *p) {
    return p->stopped;
}
