/* The one place where flags are turned into what each part of a search is told. Nothing below this
 * sees the flags' struct. A plan has three sides, each made in a file of its own. */
#ifndef HAYFORK_PLAN_H
#define HAYFORK_PLAN_H

#include "cli/options/options.h"
#include "cli/output/progress.h"
#include "job.h"

/* ---- What to search for: plan_query.c ---- */

query_plan plan_query(const options *o);
void query_plan_free(query_plan *plan);

/* ---- What to read, and how: plan_inputs.c ---- */

/* The file layer's configuration, with all that it points to. It must not move. */
typedef struct {
    search_config config;
    bool is_futile; /* nothing can be selected; grep then opens no file, and so prints no count */

    LIST_OF(input_spec) roots;
    LIST_OF(name_glob) globs;
    LIST_OF(uint8_t *) storage; /* names and globs that are not in the command line */
    input_spec mate;
    struct stat output_file;
} input_plan;

/* Reads the files that list inputs and globs, and exits with a message if it cannot. */
void plan_inputs(input_plan *plan, const options *o, const query *q);
void input_plan_free(input_plan *plan);

/* ---- What to say: plan_output.c ---- */

/* What is printed after the last input. */
typedef enum { TOTALS_NONE, TOTALS_BY_PATTERN, TOTALS_RANKING, TOTALS_PAIRS } totals_kind;

typedef struct {
    job_rules jobs;
    totals_kind totals;
    bool is_line_buffered;
    bool ends_at_first_find; /* and is a success then, whatever else failed */
    progress_rule progress;
    bool prints_stats;

    bool writes_mates;
    mate_files_plan mates;
    LIST_OF(const char *) pattern_files; /* that `mates` points to */
} output_plan;

output_plan plan_output(const options *o, const query *q, const input_plan *inputs);
void output_plan_free(output_plan *plan);

#endif
