#include "run.h"

#include "cli/base/console.h"
#include "cli/base/serial_share.h"
#include "cli/output/amplicon_table.h"
#include "cli/output/file_tally.h"
#include "cli/output/ranking.h"
#include "cli/output/table_format.h"
#include "cli/output/tally.h"
#include "files/hits.h"
#include "flag_warnings.h"
#include "plan.h"

#include <inttypes.h>

typedef struct {
    const query *query;
    const input_plan *inputs;
    const output_plan *plan;
    mate_files *mates; /* or NULL */

    /* Over the inputs so far. */
    uint64_t found, size;
    bool failed;
    tally tally;     /* for TOTALS_BY_PATTERN */
    ranking ranking; /* for TOTALS_RANKING */
    file_tally by_file;
    assignment_counts assignments;
} run;

void prepare_query(query *q, const options *o) {
    if (o->stats) cpu_use_start();
    query_plan plan = plan_query(o);
    query_open(q, &plan);
    query_plan_free(&plan);
}

/* ---- Searching ---- */

static bool has_its_answer(const run *r) {
    return r->plan->ends_at_first_find && r->found > 0;
}

static bool take_result(void *context, const job_result *result) {
    run *r = context;
    r->found += result->found;
    r->size += result->size;
    if (result->failed) r->failed = true;

    const output_rules *rules = &r->plan->jobs.output;
    add_assignment_counts(&r->assignments, result->assignments);
    if (rules->tally.is_by_file && result->was_searched)
        file_tally_add(&r->by_file, rules, result->name, result->terms);

    totals_kind totals = r->plan->totals;
    if (totals == TOTALS_BY_PATTERN) tally_add(&r->tally, result->terms);
    if (totals == TOTALS_RANKING && result->was_searched)
        ranking_add(&r->ranking, result->name, result->size, result->terms);
    return !has_its_answer(r);
}

static void free_scratch(format_scratch *scratch, size_t count) {
    for (size_t i = 0; i < count; i++) {
        hf_stream_free(scratch[i].stream);
        free(scratch[i].term_of_label);
    }
    free(scratch);
}

static void prepare_doubts(doubter *doubts, const search_config *config, const options *o,
                           const query *q) {
    if (o->no_messages) return;
    doubt_rules rules = {.patterns = q->patterns.searched.at,
                         .pattern_count = q->patterns.searched.count,
                         .has_both_normal_forms = o->normalize};
    doubter_init(doubts, config, rules);
}

static void search_inputs(run *r, const options *o) {
    const search_config *config = &r->inputs->config;
    problem failure;
    file_search *search = search_new(config, &failure);
    if (!search) die("%s", failure.text);

    doubter doubts = {0};
    prepare_doubts(&doubts, config, o, r->query);
    shared_output output = {.style = &r->plan->jobs.output.style,
                            .is_line_buffered = r->plan->is_line_buffered};
    job_setting setting = {.rules = &r->plan->jobs,
                           .query = r->query,
                           .output = &output,
                           .mates = r->mates,
                           .doubter = &doubts,
                           .could_recurse = o->directories == DIRECTORIES_READ && !o->paired,
                           .scratch = NEW(format_scratch, config->threads),
                           .take_result = take_result,
                           .context = r};
    search_consumer consumer = consumer_of_jobs(&setting);

    progress *bar = progress_start(r->plan->progress, search, config);
    problem_kind outcome = search_run(search, &consumer);
    progress_stop(bar);
    if (outcome == PROBLEM_MEMORY) die_out_of_memory();

    free_scratch(setting.scratch, config->threads);
    search_free(search);
}

/* ---- Before and after ---- */

static void begin_output(run *r) {
    const output_plan *plan = r->plan;
    const pattern_catalog *patterns = &r->query->patterns;
    if (plan->writes_mates) r->mates = mate_files_create(&plan->mates);
    if (plan->totals == TOTALS_BY_PATTERN) r->tally = tally_new(patterns);
    if (plan->totals == TOTALS_RANKING)
        r->ranking = ranking_new(patterns, &plan->jobs.output.style);
    print_table_header(&plan->jobs.output.table);
    print_amplicon_header(&plan->jobs.output.amplicons);
}

static mates_outcome outcome_for_mates(const run *r) {
    if (r->failed) return MATES_INCOMPLETE;
    bool meant_to_read = r->plan->jobs.output.selection.most > 0;
    return meant_to_read && r->size == 0 ? MATES_NO_INPUT : MATES_COMPLETE;
}

static void print_count(uint64_t count) {
    buffer line = {0};
    put_number(&line, count);
    put_byte(&line, '\n');
    console_write(buffer_slice(&line));
    buffer_free(&line);
}

static void print_tally(run *r) {
    const output_rules *rules = &r->plan->jobs.output;
    if (rules->tally.is_by_file)
        file_tally_print(&r->by_file, rules, &r->query->patterns);
    else
        tally_print(&r->tally);
}

static void end_output(run *r) {
    if (r->mates) mate_files_finish(r->mates, outcome_for_mates(r));

    switch (r->plan->totals) {
    case TOTALS_NONE: break;
    case TOTALS_BY_PATTERN: print_tally(r); break;
    case TOTALS_RANKING: ranking_print(&r->ranking); break;
    case TOTALS_PAIRS: print_count(r->found); break;
    }
    tally_free(&r->tally);
    ranking_free(&r->ranking);
    file_tally_free(&r->by_file);
    if (r->plan->jobs.output.assigns) print_assignment_counts(&r->assignments);
}

static void print_stats(const run *r, double seconds) {
    const hf_info *info = hf_matcher_info(r->query->matcher);
    buffer text = {0};
    put_format(&text, "engine: %s\nisa: %s\n", info->engine, info->isa);
    put_format(&text, "bytes: %" PRIu64 "\nhits: %" PRIu64 "\n", r->size, r->found);
    put_format(&text, "time: %.6f s\n", seconds);
    put_format(&text, "serial: %.1f%%\n", 100 * cpu_use_serial_share());
    console_write_messages(buffer_slice(&text));
    buffer_free(&text);
}

static int exit_status(const run *r) {
    if (r->failed && !has_its_answer(r)) return EXIT_TROUBLE;
    return r->found > 0 ? EXIT_FOUND : EXIT_NOT_FOUND;
}

int run_search(const options *o, const query *q, double started) {
    warn_of_ignored_flags(o);

    input_plan inputs;
    plan_inputs(&inputs, o, q);
    output_plan plan = plan_output(o, q, &inputs);
    const output_format *format = plan.jobs.format;
    inputs.config.match.counts_lines =
        format->counts_lines && format->counts_lines(&plan.jobs.output, q);
    if (o->dna && o->output == OUTPUT_HITS && !o->bed && o->amplicons == UNSET)
        inputs.config.match.extra_context += PAIRING_CONTEXT;
    if (plan.prints_stats) inputs.config.watch_cpu = cpu_use_enter;
    run r = {.query = q, .inputs = &inputs, .plan = &plan};

    begin_output(&r);
    if (!inputs.is_futile) search_inputs(&r, o);
    end_output(&r);
    if (plan.prints_stats) print_stats(&r, seconds_now() - started);

    int status = exit_status(&r);
    if (status == EXIT_NOT_FOUND) warn_of_flags_meant_as_errors(o);
    output_plan_free(&plan);
    input_plan_free(&inputs);
    return status;
}
