/* The command's side of each input's search: the consumer that the file layer calls. It leads the
 * blocks and hits into a format, and adds what is said about the input as a whole. */
#ifndef HAYFORK_JOB_H
#define HAYFORK_JOB_H

#include "cli/output/formatter.h"
#include "files/doubts.h"

/* The line that is printed when an input has been searched. */
typedef enum {
    SUMMARY_NONE,
    SUMMARY_COUNT,
    SUMMARY_NAME_IF_FOUND,
    SUMMARY_NAME_IF_NONE
} summary_kind;

typedef struct {
    const output_format *format;
    output_rules output;
    summary_kind summary;

    /* Whether lines and counts begin with the input's name: for those that the user named, and for
     * those found in directories. */
    bool names_roots, names_others;
    bool hides_unreadable; /* such an input is still a failure */
} job_rules;

typedef struct {
    const char *name;
    bool was_searched; /* if not, the three below are empty */
    uint64_t found;    /* lines, records or hits */
    uint64_t size;     /* bytes, or letters of sequences */
    const term_list *terms;
    const assignment_counts *assignments;
    bool failed;
} job_result;

/* What all jobs of a run have in common. */
typedef struct {
    const job_rules *rules;
    const query *query;
    shared_output *output;
    mate_files *mates; /* or NULL */
    doubter *doubter;
    bool could_recurse;      /* whether -r would help with a directory */
    format_scratch *scratch; /* one for each thread */

    /* Called in input order, once the input's output is printed. False ends the run. */
    bool (*take_result)(void *context, const job_result *result);
    void *context;
} job_setting;

search_consumer consumer_of_jobs(job_setting *setting);

#endif
