#include "run.h"

#include "cli/base/console.h"
#include "cli/output/hit_table.h"
#include "cli/output/mate_files.h"
#include "cli/output/progress.h"
#include "cli/output/tally.h"
#include "job.h"

#include <unistd.h>

/* Enough jobs in flight that one slow file does not idle the other threads. */
enum { JOBS_PER_THREAD = 48 };

typedef struct {
    job_setting setting;
    walker walk;
    job *jobs;
    workspace *alone; /* one for each thread */
    tally tally;
    uint64_t found;
    bool failed;
} run;

static const char *name_of(const options *o, walk_entry *entry) {
    if (entry->kind != ENTRY_STANDARD_INPUT) return buffer_string(&entry->path);
    return o->haystack ? "(haystack)" : o->label;
}

static production next_input(pipeline *files, void *context, size_t slot) {
    run *r = context;
    const options *o = r->setting.o;
    job *j = &r->jobs[slot];

    if (!walk_next(&r->walk, &j->entry)) return PRODUCED_NOTHING;
    bool among_many = r->walk.roots->operands.count > 1 || !j->entry.is_operand || o->files_from;
    *j = (job){j->entry,
               {o, files, slot, .path = name_of(o, &j->entry),
                .shows_name = o->names == NAMES_ALWAYS || (o->names == NAMES_IF_MANY && among_many),
                .text = j->out.text, .messages = j->out.messages},
               j->terms};
    j->terms.count = 0;
    if (r->walk.roots->operands.count == 1 && j->entry.is_operand && walk_is_over(&r->walk))
        r->setting.is_single = true;
    return walk_is_over(&r->walk) ? PRODUCED_LAST : PRODUCED_MORE;
}

static void search_input(pipeline *files, void *context, size_t slot, size_t thread) {
    (void)files;
    run *r = context;
    run_job(&r->setting, &r->jobs[slot], &r->alone[thread]);
}

static bool finish_input(void *context, size_t slot) {
    run *r = context;
    job *j = &r->jobs[slot];
    outlet_release(&j->out);
    console_tend();
    if (j->was_searched)
        tally_add(&r->tally, r->setting.o, r->setting.q, j->out.path, j->size, &j->terms);
    r->found += j->found;
    r->failed |= j->failed;
    return !(r->found > 0 && r->setting.o->output == OUTPUT_NOTHING);
}

static void search_all(run *r) {
    size_t threads = r->setting.o->threads, slots = threads == 1 ? 1 : threads * JOBS_PER_THREAD;
    r->setting.team = workspace_new(threads);
    r->jobs = NEW(job, slots);
    r->alone = NEW(workspace, threads);
    for (size_t i = 0; i < threads; i++) r->alone[i] = workspace_new(1);
    pipeline_run(
        &(pipeline_plan){threads, slots, r, next_input, search_input, finish_input, slots / 4});
    for (job *j = r->jobs; j < r->jobs + slots; j++) {
        free(j->entry.path.data);
        free(j->out.text.data);
        free(j->out.messages.data);
        free(j->terms.at);
    }
    for (size_t i = 0; i < threads; i++) workspace_free(&r->alone[i]);
    workspace_free(&r->setting.team);
    free(r->alone);
    free(r->jobs);
}

static void print_stats(const run *r, double seconds) {
    const hf_info *info = hf_matcher_info(r->setting.q->matcher);
    buffer text = {0};
    put_format(&text, "engine: %s\nisa: %s\nbytes: %zu\nhits: %zu\ntime: %.6f s\n", info->engine,
               info->isa, (size_t)r->tally.total_size, (size_t)r->found, seconds);
    console_write_messages(buffer_slice(&text));
    buffer_free(&text);
}

/* grep then opens no file, and so prints no counts. */
static bool can_select_nothing(const options *o, const pattern_catalog *patterns) {
    bool all_match = patterns->has_empty && !o->whole_line && !o->whole_word;
    bool by_patterns =
        patterns->searched.count == 0 && (o->invert ? all_match : !patterns->has_empty);
    return selects(o) && !o->sequences && (o->quiet || o->list != LIST_OTHERS) &&
           (o->max_count == 0 || by_patterns);
}

static mate_files *create_mate_files(const options *o) {
    LIST_OF(const char *) pattern_files = {0};
    for (size_t i = 0; i < o->patterns.count; i++)
        if (o->patterns.at[i].kind == FROM_FILE) LIST_ADD(pattern_files, o->patterns.at[i].text);

    mate_files *files = mate_files_create(&(mate_files_plan){
        .inputs = {o->operands.at[0].text, o->operands.at[1].text},
        .outputs = {o->mate_output[0], o->mate_output[1]},
        .pattern_files = pattern_files.at,
        .pattern_file_count = pattern_files.count,
    });
    free(pattern_files.at);
    return files;
}

static mates_outcome outcome_of(const run *r) {
    if (r->failed) return MATES_INCOMPLETE;
    return r->tally.total_size == 0 && r->setting.o->max_count > 0 ? MATES_NO_INPUT
                                                                   : MATES_COMPLETE;
}

int run_search(const options *o, const query *q, double started) {
    walk_roots roots = walk_roots_load(o);
    run r = {{o, q, o->paired ? create_mate_files(o) : NULL}, {&roots, o->shard_count > 0}};
    (void)fstat(STDOUT_FILENO, &r.setting.output_file);
    print_hit_header(o);
    progress *bar = progress_start(&roots);
    if (!can_select_nothing(o, &q->patterns)) search_all(&r);
    progress_stop(bar);
    tally_finish(&r.tally, o, q);
    if (o->paired) mate_files_finish(r.setting.mates, outcome_of(&r));
    if (o->paired && o->count && !o->quiet) {
        buffer line = {0};
        put_format(&line, "%zu\n", (size_t)r.found);
        console_write(buffer_slice(&line));
        buffer_free(&line);
    }
    if (o->stats) print_stats(&r, seconds_now() - started);
    walker_free(&r.walk);
    walk_roots_free(&roots);
    if (r.failed && !(r.found > 0 && o->output == OUTPUT_NOTHING)) return EXIT_TROUBLE;
    return r.found > 0 ? EXIT_FOUND : EXIT_NOT_FOUND;
}
