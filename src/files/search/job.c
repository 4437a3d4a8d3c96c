#include "job.h"

#include "files/base/failure.h"
#include "files/walk/filter.h"
#include "files/walk/walker.h"
#include "members.h"

#include <unistd.h>

/* In blocks, of usually 192 KiB. Smaller files keep the threads busier side by side than in turn.
 */
enum { LEAST_FOR_TEAM = 8 * 1024 / 192 + 1 /* just over 8 MiB */ };

/* A job's inputs, and where it is searched. */
typedef struct {
    job_setting *setting;
    job *job;
    input *in, *mate;
    workspace *alone;
} open_job;

bool job_await_turn(search_job *shown) {
    const job *j = (job *)shown;
    if (!shown->has_turn) shown->has_turn = pipeline_await_turn(j->jobs, j->slot);
    return shown->has_turn;
}

void job_lacks_memory(search_job *shown) {
    ((job *)shown)->consumer_lacks_memory = true;
    shown->done = true;
}

bool finish_job(const job_setting *setting, job *j) {
    /* A stop may have cut this job short, and later results must not follow a gap. */
    if (must_stop(setting->reading.stop)) return false;
    if (j->is_committed) return !j->was_refused;

    const search_consumer *consumer = setting->consumer;
    j->shown.has_turn = true;
    j->is_committed = true;
    j->was_refused = consumer->commit_job && !consumer->commit_job(&j->shown);
    if (consumer->tend) consumer->tend(consumer->context);
    return !j->was_refused;
}

/* ---- Problems ---- */

static void report(const job_setting *setting, job *j, const char *name, const problem *p) {
    if (p->kind == PROBLEM_NONE || p->kind == PROBLEM_STOPPED) return;
    if (setting->consumer->report) setting->consumer->report(&j->shown, name, p);
}

static void report_lack_of_memory(const job_setting *setting, job *j) {
    if (!j->consumer_lacks_memory) return;
    problem p = {0};
    fail_for_memory(&p);
    report(setting, j, j->shown.name, &p);
}

static const char *name_of(const open_job *o, const input *in) {
    const char *name = in == o->in ? o->job->shown.name : o->setting->config.sequences.mate->name;
    return name ? name : "";
}

static void report_input(const open_job *o, const input *in) {
    if (!in) return;
    report(o->setting, o->job, name_of(o, in), &in->shared.problem);
    if (in->had_faults) {
        problem warning = input_decoding_warning(in);
        report(o->setting, o->job, name_of(o, in), &warning);
    }
}

/* ---- Passes ---- */

static void lower_distance(search_job *probe, const hf_hit *hits, size_t count) {
    uint32_t *lowest = probe->state;
    for (size_t i = 0; i < count; i++)
        if (hits[i].distance < *lowest) *lowest = hits[i].distance;
    probe->done = *lowest == 0;
}

/* The first pass for `only_best`. Returns whether the inputs are ready for the second. */
static bool find_lowest_distance(pass_plan plan) {
    search_job *shown = plan.job;
    uint32_t lowest = shown->max_distance;
    search_job probe = *shown;
    probe.state = &lowest;
    search_consumer prober = {
        .context = plan.consumer->context,
        .take_hits = lower_distance,
        .tend = plan.consumer->tend,
    };

    plan.job = &probe;
    plan.consumer = &prober;
    plan.report = HF_EVERY_HIT;
    plan.most_hits = 0;
    plan.only_counts = false;
    plan.keeps_records = false;
    run_pass(&plan);

    shown->max_distance = lowest;
    return input_rewind(plan.in) && (!plan.mate || input_rewind(plan.mate));
}

static pass_plan plan_pass(const open_job *o, workspace *space) {
    const search_config *config = &o->setting->config;
    return (pass_plan){
        .config = config,
        .geometry = &o->setting->geometry,
        .in = o->in,
        .mate = o->mate,
        .space = space,
        .has_team = space == &o->setting->team,
        .jobs = o->job->jobs,
        .report = config->match.report,
        .most_hits = config->match.most_hits,
        .only_counts = config->match.only_counts,
        .keeps_records = config->sequences.keeps_records,
        .job = &o->job->shown,
        .consumer = o->setting->consumer,
    };
}

/* NULL if the job is not wanted. A job that has its turn already is holding up all the others. */
static workspace *choose_workspace(const open_job *o) {
    search_job *shown = &o->job->shown;
    bool is_large =
        input_is_plain(o->in) && o->in->raw.size >= LEAST_FOR_TEAM * o->setting->geometry.nominal;
    if (!shown->has_turn && !is_large) return o->alone;
    return job_await_turn(shown) ? &o->setting->team : NULL;
}

/* As grep does, leaves a descriptor where the consumer stopped, for the next program to read on. */
static void leave_descriptor(const input *in, uint64_t resume_at) {
    const raw_source *raw = &in->raw;
    if (raw->kind != RAW_FILE || raw->owns_descriptor || !input_is_plain(in)) return;
    if (resume_at == 0) {
        lseek(raw->descriptor, 0, SEEK_END);
        return;
    }
    /* A last line may have been given a line end that the file does not have. */
    uint64_t offset = min_size(in->mark_size + resume_at, max_size(raw->size, raw->furthest));
    lseek(raw->descriptor, (off_t)(raw->start + offset), SEEK_SET);
}

static void search_inputs(const open_job *o) {
    workspace *space = choose_workspace(o);
    if (!space) return;
    const search_consumer *consumer = o->setting->consumer;
    const match_config *match = &o->setting->config.match;
    search_job *shown = &o->job->shown;
    shown->about = &o->in->raw.about;
    shown->encoding = o->in->encoding.name;
    shown->archive_format = o->in->archive_format;
    shown->max_distance = match->options->max_edits + match->options->max_mismatches;

    pass_plan plan = plan_pass(o, space);
    if (consumer->begin_input) consumer->begin_input(shown);
    bool problems_count = true;
    if (!shown->done && (!match->only_best || find_lowest_distance(plan)))
        problems_count = run_pass(&plan);
    if (consumer->end_input) consumer->end_input(shown);

    leave_descriptor(o->in, shown->resume_at);
    shown->about = NULL;
    if (!problems_count) return;
    report_input(o, o->in);
    report_input(o, o->mate);
}

/* ---- Archives ---- */

/* A member's job borrows the slot, the state and the turn of its archive's. */
static job member_job(const open_job *archive, const char *name) {
    const job *outer = archive->job;
    return (job){
        .shown = {.context = outer->shown.context,
                  .state = outer->shown.state,
                  .name = name,
                  .worker = outer->shown.worker,
                  .has_turn = true},
        .jobs = outer->jobs,
        .slot = outer->slot,
    };
}

/* It reports `p`, or if that is NULL, searches `member`. */
static bool run_member_job(const open_job *archive, const char *name, input *member,
                           const problem *p) {
    job_setting *setting = archive->setting;
    job j = member_job(archive, name);
    assert(p || member);
    if (setting->consumer->start_job) setting->consumer->start_job(&j.shown);
    if (p)
        report(setting, &j, name, p);
    else
        search_inputs(&(open_job){.setting = setting, .job = &j, .in = member});
    report_lack_of_memory(setting, &j);

    bool goes_on = finish_job(setting, &j);
    archive->job->was_refused = j.was_refused;
    return goes_on;
}

static bool take_member(void *archive, const char *name, input *member) {
    return run_member_job(archive, name, member, NULL);
}

static bool take_problem(void *archive, const char *name, const problem *p) {
    return run_member_job(archive, name, NULL, p);
}

/* Whether the walk listed a file only because it might have been an archive. */
static bool is_not_included(const walk_config *walk, const walk_entry *entry) {
    if (!walk->enters_archives || entry->kind == ENTRY_GIVEN) return false;
    const char *name = entry->input.name, *slash = strrchr(name, '/');
    return excludes_file(walk, slash && !entry->is_root ? slash + 1 : name);
}

/* Members are committed one by one, so that memory does not grow with their number. */
static void search_members(open_job *o) {
    if (!job_await_turn(&o->job->shown) || !finish_job(o->setting, o->job)) return;
    member_visitor visitor = {
        .walk = &o->setting->config.inputs,
        .omits_own_bytes = is_not_included(&o->setting->config.inputs, &o->job->entry),
        .threads = o->setting->config.threads,
        .context = o,
        .take_member = take_member,
        .take_problem = take_problem,
    };
    visit_members(&visitor, o->job->shown.name, o->in);
    leave_descriptor(o->in, 0);
}

static void search_inputs_or_members(open_job *o) {
    if (o->in->archive != ARCHIVE_NONE)
        search_members(o);
    else if (!is_not_included(&o->setting->config.inputs, &o->job->entry))
        search_inputs(o);
}

/* ---- Opening ---- */

static bool is_output_file(const search_config *config, const input *in) {
    const struct stat *output = config->output_file, *about = &in->raw.about;
    return output && in->raw.kind == RAW_FILE && about->st_ino == output->st_ino &&
           about->st_dev == output->st_dev;
}

/* Returns false, having reported why, if the input cannot be searched. */
static bool begin_reading(const open_job *o, input *in) {
    problem *p = &in->shared.problem;
    if (is_output_file(&o->setting->config, in))
        fail_as(p, PROBLEM_UNREADABLE, "input file is also the output");
    if (p->kind == PROBLEM_NONE && input_begin(in)) return true;
    report(o->setting, o->job, name_of(o, in), p);
    return false;
}

/* What was a file when it was listed may be a FIFO by now, and is then treated as one. */
static bool is_still_wanted(const open_job *o) {
    const walk_entry *entry = &o->job->entry;
    const raw_source *raw = &o->in->raw;
    if (entry->kind != ENTRY_FILE || raw->kind != RAW_STREAM || S_ISDIR(raw->about.st_mode))
        return true;
    return walk_reads_stream(&o->setting->config.inputs, entry) && job_await_turn(&o->job->shown);
}

/* The buffer that a file is first read into goes round with its thread's blocks, so that a small
 * file needs no memory of its own. */
static void trade_first_buffer(input *in, byte_array *spare) {
    if (in->raw.kind != RAW_FILE) return;
    bytes_swap(&in->raw.base.ahead, spare);
    source_start_afresh(&in->raw.base);
}

static void open_and_search(job_setting *setting, job *j, workspace *alone) {
    const search_config *config = &setting->config;
    const input_spec *mate_spec = config->sequences.mate;
    input in, mate;
    open_job o = {
        .setting = setting,
        .job = j,
        .in = &in,
        .mate = mate_spec ? &mate : NULL,
        .alone = alone,
    };

    /* A failure to open is reported by begin_reading. */
    link_rule links = walk_follows_link(&config->inputs, &j->entry) ? FOLLOW_LINK : REFUSE_LINK;
    (void)input_open(&in, &j->entry.input, links, &setting->reading);
    if (o.mate) (void)input_open(&mate, mate_spec, FOLLOW_LINK, &setting->reading);

    trade_first_buffer(&in, &alone->spare);
    if (is_still_wanted(&o) && begin_reading(&o, &in) && (!o.mate || begin_reading(&o, &mate)))
        search_inputs_or_members(&o);
    trade_first_buffer(&in, &alone->spare);

    input_close(&in);
    if (o.mate) input_close(&mate);
}

/* What is taken from a stream cannot be put back, so it is not touched until it is surely wanted.
 * An only input has its turn anyway, and thereby gets the team. */
static bool must_await_turn(const job *j) {
    bool is_stream = j->entry.kind == ENTRY_STREAM || j->entry.input.kind == INPUT_DESCRIPTOR;
    return is_stream || j->is_only_input;
}

void run_job(job_setting *setting, job *j, workspace *alone) {
    if (setting->consumer->start_job) setting->consumer->start_job(&j->shown);

    problem p;
    p.kind = PROBLEM_NONE;
    if (j->entry.kind == ENTRY_FAULT)
        fail_to_read(&p, j->entry.error_number);
    else if (j->entry.kind == ENTRY_LOOP)
        fail_as(&p, WARNING_LOOP, "recursive directory loop");
    else if (!must_await_turn(j) || job_await_turn(&j->shown))
        open_and_search(setting, j, alone);

    report(setting, j, j->shown.name, &p);
    report_lack_of_memory(setting, j);
}
