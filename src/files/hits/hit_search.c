/* A search for located hits. To be pulled, it runs on a thread of its own with a callback that
 * lends each batch to the puller, and returns only when that is done with it. So nothing is copied
 * or queued, and the search gets no further ahead than its pipelines allow. */
#include "batches.h"
#include "files/base/failure.h"

#include <pthread.h>
#include <stdlib.h>
#include <time.h>

typedef enum {
    NOT_STARTED,
    SEARCHING,
    BATCH_OFFERED,
    BATCH_LENT,
    FINISHED,
    ABANDONED /* hit_search_free is waiting for the search to end */
} pull_stage;

struct hit_search {
    file_search *search;
    search_config config;
    doubter doubter;
    bool has_thread;
    pthread_t thread;

    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t changed;
    pull_stage stage;
    const hit_batch *batch; /* while it is offered or lent */
    problem outcome;        /* once finished */
};

hit_search *hit_search_new(const search_config *config, problem *failure) {
    *failure = (problem){0};
    if (config->match.report == HF_RECORDS || config->match.only_counts || config->sequences.mate) {
        fail_as(failure, PROBLEM_ARGUMENT, "records, counts and pairs are not hits with a place");
        return NULL;
    }

    search_config with_places = *config;
    with_places.text.numbers_lines = true;
    with_places.text.counts_offsets = true;
    if (config->match.options && config->match.options->units == HF_DNA)
        with_places.match.extra_context += PAIRING_CONTEXT;
    file_search *search = search_new(&with_places, failure);
    if (!search) return NULL;

    hit_search *s = malloc(sizeof *s);
    if (!s) {
        search_free(search);
        fail_for_memory(failure);
        return NULL;
    }
    *s = (hit_search){
        .search = search,
        .config = with_places,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .changed = PTHREAD_COND_INITIALIZER,
    };
    return s;
}

void hit_search_doubt(hit_search *s, doubt_rules rules) {
    doubter_init(&s->doubter, &s->config, rules);
}

problem_kind hit_search_run(hit_search *s, batch_taker *take, void *context) {
    return search_in_batches(s->search, s->config.content, &s->doubter, take, context);
}

/* The lock must be held. Nothing follows being abandoned. */
static void enter_stage(hit_search *s, pull_stage stage) {
    if (s->stage != ABANDONED) s->stage = stage;
    pthread_cond_broadcast(&s->changed);
}

/* ---- The search's side ---- */

static bool lend_batch(const hit_batch *batch, void *context) {
    hit_search *s = context;
    pthread_mutex_lock(&s->lock);
    s->batch = batch;
    enter_stage(s, BATCH_OFFERED);
    while (s->stage == BATCH_OFFERED || s->stage == BATCH_LENT)
        pthread_cond_wait(&s->changed, &s->lock);
    bool is_wanted = s->stage != ABANDONED;
    pthread_mutex_unlock(&s->lock);
    return is_wanted;
}

static void *search_for_puller(void *context) {
    hit_search *s = context;
    problem_kind outcome = hit_search_run(s, lend_batch, s);

    pthread_mutex_lock(&s->lock);
    if (outcome == PROBLEM_MEMORY) fail_for_memory(&s->outcome);
    if (outcome == PROBLEM_STOPPED) fail_as_stopped(&s->outcome);
    enter_stage(s, FINISHED);
    pthread_mutex_unlock(&s->lock);
    return NULL;
}

/* ---- The puller's side, with the lock held ---- */

static void start(hit_search *s) {
    int error_number = pthread_create(&s->thread, NULL, search_for_puller, s);
    s->has_thread = error_number == 0;
    if (!s->has_thread) fail_in_system(&s->outcome, error_number, "cannot start a thread");
    enter_stage(s, s->has_thread ? SEARCHING : FINISHED);
}

static struct timespec time_after(int milliseconds) {
    const long nanoseconds_per_second = 1000000000, nanoseconds_per_millisecond = 1000000;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    long nanoseconds = now.tv_nsec + milliseconds * nanoseconds_per_millisecond;
    return (struct timespec){
        .tv_sec = now.tv_sec + nanoseconds / nanoseconds_per_second,
        .tv_nsec = nanoseconds % nanoseconds_per_second,
    };
}

static void wait_while_searching(hit_search *s, int milliseconds) {
    if (milliseconds < 0) {
        while (s->stage == SEARCHING) pthread_cond_wait(&s->changed, &s->lock);
        return;
    }
    struct timespec deadline = time_after(milliseconds);
    while (s->stage == SEARCHING)
        if (pthread_cond_clockwait(&s->changed, &s->lock, CLOCK_MONOTONIC, &deadline) != 0) return;
}

static pull_result take_what_has_come(hit_search *s, hit_batch *batch) {
    *batch = (hit_batch){0};
    if (s->stage == SEARCHING) return PULL_NOT_YET;
    if (s->stage == BATCH_OFFERED) {
        s->stage = BATCH_LENT;
        *batch = *s->batch;
        return PULL_BATCH;
    }

    if (s->outcome.kind == PROBLEM_NONE) return PULL_END;
    if (s->outcome.kind == PROBLEM_STOPPED) return PULL_STOPPED;
    batch->problem = &s->outcome;
    return PULL_FAILED;
}

pull_result hit_search_next(hit_search *s, int milliseconds, hit_batch *batch) {
    pthread_mutex_lock(&s->lock);
    if (s->stage == NOT_STARTED) start(s);
    if (s->stage == BATCH_LENT) enter_stage(s, SEARCHING);
    wait_while_searching(s, milliseconds);
    pull_result result = take_what_has_come(s, batch);
    pthread_mutex_unlock(&s->lock);
    return result;
}

/* ---- Stopping ---- */

void hit_search_stop(hit_search *s) {
    search_stop(s->search);
}

uint64_t hit_search_bytes_read(const hit_search *s) {
    return search_bytes_read(s->search);
}

void hit_search_free(hit_search *s) {
    if (!s) return;
    if (s->has_thread) {
        search_stop(s->search);
        pthread_mutex_lock(&s->lock);
        enter_stage(s, ABANDONED);
        pthread_mutex_unlock(&s->lock);
        pthread_join(s->thread, NULL);
    }

    search_free(s->search);
    pthread_cond_destroy(&s->changed);
    pthread_mutex_destroy(&s->lock);
    free(s);
}
