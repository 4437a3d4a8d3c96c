/* The search of one input, from opening it to reporting its problems. */
#ifndef HAYFORK_FILES_JOB_H
#define HAYFORK_FILES_JOB_H

#include "pass.h"

/* What all jobs of a search have in common. */
typedef struct {
    search_config config;
    block_geometry geometry;
    input_plan reading;
    const search_consumer *consumer;
    workspace team; /* for all threads on one input, whose job must have the turn */
} job_setting;

typedef struct {
    search_job shown; /* first, so that the consumer's pointer is one to this too */
    walk_entry entry;
    bool is_only_input;
    bool consumer_lacks_memory;
    bool is_committed, was_refused; /* the latter by the consumer */
    pipeline *jobs;
    size_t slot;
} job;

/* A small input is searched in the workspace `alone`, beside other jobs. */
void run_job(job_setting *setting, job *j, workspace *alone);

/* For a job that has its turn; an archive's has been committed already. False ends the search. */
bool finish_job(const job_setting *setting, job *j);

#endif
