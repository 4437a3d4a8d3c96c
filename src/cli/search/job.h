/* The search of one input, from opening it to its summary line. */
#ifndef HAYFORK_JOB_H
#define HAYFORK_JOB_H

#include "cli/walk/walk.h"
#include "pass.h"

/* What all jobs of a run have in common. */
typedef struct {
    const options *o;
    const query *q;
    mate_files *mates;
    bool is_single;          /* there is just one input */
    struct stat output_file; /* of standard output */
    workspace team;          /* for all threads on one input, which must have its turn */
} job_setting;

typedef struct {
    walk_entry entry;
    outlet out;
    term_list terms;
    uint64_t found, size;
    bool was_searched, failed;
} job;

/* A small file is searched in the workspace `alone`, beside other jobs. */
void run_job(job_setting *setting, job *j, workspace *alone);

#endif
