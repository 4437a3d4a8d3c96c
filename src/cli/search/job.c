#include "job.h"

#include "cli/output/prefix.h"
#include "cli/walk/long_path.h"

#include <fcntl.h>
#include <unistd.h>

/* Smaller files keep the threads busier side by side than one after another. */
#define LEAST_FOR_TEAM (43 * nominal_block_size())

static void fail(job *j, const char *name, const char *problem, bool is_unreadable) {
    j->failed = true;
    if (!(is_unreadable && j->out.o->no_messages)) outlet_message(&j->out, "%s: %s", name, problem);
}

static void report_problems(job *j, const input *in, const char *name) {
    if (input_failed(in)) fail(j, name, in->status.problem, in->status.unreadable);
    if (in->had_faults)
        outlet_message(&j->out,
                       "warning: %s has bytes that are not valid %s; they were read as U+FFFD",
                       name, in->encoding.name);
}

static void lower_distance(consumer *c, const hf_hit *hits, size_t count) {
    for (size_t i = 0; i < count; i++) c->found = min_size(c->found, hits[i].distance);
    c->done = c->found == 0;
}

/* A first pass, for --best. */
static uint32_t lowest_distance(pass_plan plan, consumer c) {
    plan.type = &(consumer_type){.take = lower_distance};
    plan.finds_best = true;
    plan.advises = false;
    c.found = c.max_distance;
    run_pass(&plan, &c);
    input_rewind(plan.in, &c.q->reading);
    if (plan.mate) input_rewind(plan.mate, &c.q->reading);
    return (uint32_t)c.found;
}

static const consumer_type *consumer_for(const options *o) {
    if (selects(o)) return o->sequences ? &record_consumer : &line_consumer;
    return o->output == OUTPUT_HITS ? &hit_table_consumer : &tally_consumer;
}

/* As grep does, leaves a file on standard input just after the line at which -m stopped. */
static void leave_standard_input(const input *in, const consumer *c) {
    if (in->fd != STDIN_FILENO || !in->is_plain) return;
    if (c->stopped_at > 0)
        lseek(in->fd,
              (off_t)(in->start + min_size(in->encoding.mark_size + c->stopped_at, in->size)),
              SEEK_SET);
    else
        lseek(in->fd, 0, SEEK_END);
}

static void search(job_setting *setting, job *j, workspace *alone, input *in, input *mate) {
    const options *o = setting->o;
    bool by_team = j->out.has_turn || (in->is_plain && in->size >= LEAST_FOR_TEAM);
    if (by_team && !outlet_await_turn(&j->out)) return;
    pass_plan plan = {in, mate, by_team ? &setting->team : alone, consumer_for(o),
                      .advises = j->entry.is_operand};
    consumer c = {o,
                  setting->q,
                  in,
                  &j->out,
                  .mates = setting->mates,
                  .terms = &j->terms,
                  .max_distance = (uint32_t)errors_wanted(o),
                  .done = o->max_count == 0};
    if (o->best) c.max_distance = lowest_distance(plan, c);
    j->size = run_pass(&plan, &c);
    j->found = c.found;
    j->was_searched = true;
    put_summary(&j->out, c.found);
    leave_standard_input(in, &c);
    /* Reading ahead may meet damage far past where the search stopped; that is not reported. */
    if (!c.saw_end && o->max_count > 0) return;
    report_problems(j, in, j->out.path);
    if (mate) report_problems(j, mate, o->operands.at[1].text);
}

/* Printing its own lines into a file would never end. */
static bool is_also_output(const job_setting *setting, const input *in) {
    const options *o = setting->o;
    const struct stat *output = &setting->output_file;
    return (o->output == OUTPUT_LINES || o->output == OUTPUT_HITS) && o->max_count > 1 &&
           S_ISREG(output->st_mode) && in->fd >= 0 && in->about.st_ino == output->st_ino &&
           in->about.st_dev == output->st_dev;
}

static bool begin_input(const job_setting *setting, job *j, input *in, const char *name) {
    if (input_failed(in))
        fail(j, name, in->status.problem, true);
    else if (is_also_output(setting, in))
        fail(j, name, "input file is also the output", true);
    else
        input_begin(in, &setting->q->reading, setting->o->best);
    return !j->failed;
}

static void open_entry(const options *o, walk_entry *entry, input *in) {
    if (entry->kind == ENTRY_STANDARD_INPUT && o->haystack) {
        input_open_memory(in, slice_of(o->haystack));
        return;
    }
    /* What was a file when it was listed may have become a link or a FIFO since. */
    int flags = (entry->kind == ENTRY_FILE ? O_NONBLOCK : 0) |
                (entry->is_operand || o->follow_links ? 0 : O_NOFOLLOW);
    long_path path = long_path_open(buffer_string(&entry->path));
    input_open(in, path.directory, entry->kind == ENTRY_STANDARD_INPUT ? NULL : path.rest, flags);
    long_path_close(path);
}

static void open_and_search(job_setting *setting, job *j, workspace *alone) {
    const options *o = setting->o;
    input in, mate;
    open_entry(o, &j->entry, &in);
    input_trade_buffer(&in, &alone->spare);
    const char *mate_name = o->paired ? o->operands.at[1].text : "";
    if (o->paired) input_open(&mate, AT_FDCWD, strcmp(mate_name, "-") == 0 ? NULL : mate_name, 0);
    if (begin_input(setting, j, &in, j->out.path) &&
        (!o->paired || begin_input(setting, j, &mate, mate_name)))
        search(setting, j, alone, &in, o->paired ? &mate : NULL);
    input_trade_buffer(&in, &alone->spare);
    input_close(&in);
    if (o->paired) input_close(&mate);
}

void run_job(job_setting *setting, job *j, workspace *alone) {
    entry_kind kind = j->entry.kind;
    if (kind == ENTRY_FAULT) {
        fail(j, j->out.path, strerror(j->entry.fault), true);
    } else if (kind == ENTRY_LOOP) {
        if (!setting->o->no_messages)
            outlet_message(&j->out, "%s: warning: recursive directory loop", j->out.path);
    } else if ((kind == ENTRY_FILE && !setting->is_single) || outlet_await_turn(&j->out)) {
        open_and_search(setting, j, alone);
    }
}
