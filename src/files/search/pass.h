/* One pass over one input: a pipeline whose tasks are blocks. They are read in turn, searched on
 * all of a workspace's threads, and delivered in order. */
#ifndef HAYFORK_FILES_PASS_H
#define HAYFORK_FILES_PASS_H

#include "files/base/pipeline.h"
#include "files/input/input.h"
#include "files/search.h"
#include "workspace.h"

typedef struct {
    const search_config *config;
    const block_geometry *geometry;
    input *in, *mate; /* `mate` is NULL unless reads are paired */
    workspace *space;
    bool has_team;        /* whether the workspace is the team's, even if that is one thread */
    const pipeline *jobs; /* once it has stopped, this job's results are not wanted */

    /* These may differ from the configuration, which describes an input's last pass. */
    hf_report report;
    uint64_t most_hits;
    bool only_counts, keeps_records;

    search_job *job;
    const search_consumer *consumer; /* only its functions for blocks, and `tend` */
} pass_plan;

/* Sets job->text_size, and leaves any problem in the inputs. Returns false if the pass stopped
 * early, because the job was done or not wanted: a problem then lies in text that was read ahead.
 */
bool run_pass(const pass_plan *plan);

#endif
