#include "job.h"

#include "cli/base/console.h"
#include "cli/base/warnings.h"

#include <assert.h>
#include <errno.h>

/* The file layer passes this on from job to job, and with it the formatter's buffers. */
typedef struct {
    const output_format *format;
    formatter formatter;
    input_evidence evidence;
    job_result result;
} job_state;

static bool shows_name(const job_rules *rules, const search_job *job) {
    return job->is_root ? rules->names_roots : rules->names_others;
}

static void start_job(search_job *job) {
    const job_setting *setting = job->context;
    const job_rules *rules = setting->rules;
    job_state *state = job->state;
    formatter *f = &state->formatter;

    f->rules = &rules->output;
    f->query = setting->query;
    f->job = job;
    f->shows_name = shows_name(rules, job);
    f->mates = setting->mates;
    f->terms.count = 0;
    f->assignments = (assignment_counts){0};
    outlet_start(&f->out, setting->output, job);

    state->format = rules->format;
    state->result =
        (job_result){.name = job->name, .terms = &f->terms, .assignments = &f->assignments};
}

static void free_state(void *memory) {
    job_state *state = memory;
    outlet_free(&state->formatter.out);
    free(state->formatter.terms.at);
}

/* ---- Problems ---- */

static warning_kind warning_for(problem_kind doubt) {
    switch (doubt) {
    case WARNING_ARCHIVE: return WARN_ARCHIVE;
    case WARNING_CR_ENDS: return WARN_CR_ENDS;
    case WARNING_NOT_UTF8: return WARN_NOT_UTF8;
    case WARNING_OTHER_NORMAL_FORM: return WARN_OTHER_NORMAL_FORM;
    case WARNING_BASES_AS_TEXT: return WARN_BASES_AS_TEXT;
    case WARNING_PROTEIN_AS_TEXT: return WARN_PROTEIN_AS_TEXT;
    case WARNING_GAPS: return WARN_GAPS;
    default: assert(doubt == WARNING_NOT_BASES); return WARN_NOT_BASES;
    }
}

/* The file layer names no flags or variables. */
static const char *remedy_for(const search_job *job, const problem *p) {
    const job_setting *setting = job->context;
    if (p->error_number == EISDIR && setting->could_recurse) return "; -r searches its files";
    if (p->kind == PROBLEM_SYSTEM && strstr(p->text, "temporary file")) return " (set TMPDIR)";
    if (p->kind == PROBLEM_DAMAGED && job->archive_format)
        return "; --archives searches its members";
    return "";
}

static void report(search_job *job, const char *name, const problem *p) {
    const job_setting *setting = job->context;
    job_state *state = job->state;
    outlet *out = &state->formatter.out;
    bool is_hushed = setting->rules->hides_unreadable;

    if (!problem_is_warning(p)) {
        state->result.failed = true;
        if (p->kind == PROBLEM_UNREADABLE && is_hushed) return;
        outlet_message(out, "%s: %s%s", name, p->text, remedy_for(job, p));
    } else if (p->kind == WARNING_LOOP) {
        /* This one is grep's, and comes as often. */
        if (!is_hushed) outlet_message(out, "%s: warning: %s", name, p->text);
    } else if (p->kind == WARNING_UNDECODABLE) {
        /* With the turn, it names the same input on any number of threads. */
        if (warning_is_due(WARN_UNDECODABLE) && job_await_turn(job))
            put_warning_once(&out->messages, WARN_UNDECODABLE, "%s has %s", name, p->text);
    } else {
        put_warning_once(&out->messages, warning_for(p->kind), "%s: %s", name, p->text);
    }
}

/* ---- An input that could be opened ---- */

static void begin_input(search_job *job) {
    const job_setting *setting = job->context;
    job_state *state = job->state;
    formatter *f = &state->formatter;
    assert(!f->state);

    doubt_input(setting->doubter, &state->evidence);
    f->scratch = &setting->scratch[job->worker];
    if (state->format->state_size > 0) f->state = allocate_zeroed(1, state->format->state_size);
    if (state->format->begin) state->format->begin(f);
    if (f->rules->selection.most == 0) job->done = true;
}

static void begin_block(search_job *job) {
    const job_setting *setting = job->context;
    job_state *state = job->state;
    doubt_block(setting->doubter, &state->evidence, job, report);
    if (state->format->begin_block) state->format->begin_block(&state->formatter);
}

static void take_hits(search_job *job, const hf_hit *hits, size_t count) {
    job_state *state = job->state;
    if (state->format->take_hits) state->format->take_hits(&state->formatter, hits, count);
}

/* This runs beside the job's other calls, so it leaves the job's state alone. */
static bool draft_hits(search_job *copy, found_hits hits, hf_stream *stream, block_draft *draft) {
    const job_setting *setting = copy->context;
    const job_rules *rules = setting->rules;
    format_scratch scratch = {.stream = stream};
    formatter f = {
        .rules = &rules->output,
        .query = setting->query,
        .job = copy,
        .shows_name = shows_name(rules, copy),
        .scratch = &scratch,
        .out = {.job = copy,
                .text = {.data = draft->text.data, .capacity = draft->text.capacity},
                .is_draft = true},
    };

    bool is_made = rules->format->draft_hits(&f, hits, draft);
    const buffer *text = &f.out.text;
    draft->text = (byte_array){.data = text->data, .size = text->size, .capacity = text->capacity};
    return is_made;
}

static bool take_draft(search_job *job, const block_draft *draft) {
    job_state *state = job->state;
    formatter *f = &state->formatter;
    if (state->format->take_draft && !state->format->take_draft(f, draft)) return false;
    outlet_write(&f->out, bytes_slice(&draft->text));
    return true;
}

/* The next block may be long in coming, so what this one gave goes out now if it can. */
static void end_block(search_job *job) {
    job_state *state = job->state;
    if (state->format->end_block) state->format->end_block(&state->formatter);
    if (job->has_turn) outlet_release(&state->formatter.out);
}

static void put_summary(formatter *f, summary_kind summary, uint64_t found) {
    const output_style *style = &f->rules->style;
    buffer *out = &f->out.text;
    switch (summary) {
    case SUMMARY_NONE: break;
    case SUMMARY_COUNT:
        if (f->shows_name) put_name_prefix(out, style, f->job->name, ':');
        put_number(out, found);
        put_byte(out, '\n');
        break;
    case SUMMARY_NAME_IF_FOUND:
        if (found > 0) put_name_line(out, style, f->job->name);
        break;
    case SUMMARY_NAME_IF_NONE:
        if (found == 0) put_name_line(out, style, f->job->name);
        break;
    }
}

static void end_input(search_job *job) {
    const job_setting *setting = job->context;
    job_state *state = job->state;
    formatter *f = &state->formatter;

    state->result.was_searched = true;
    state->result.found = state->format->end(f);
    state->result.size = job->text_size;
    free(f->state);
    f->state = NULL;

    put_summary(f, setting->rules->summary, state->result.found);
}

/* ---- Any input ---- */

static bool commit_job(search_job *job) {
    const job_setting *setting = job->context;
    job_state *state = job->state;
    outlet_release(&state->formatter.out);
    return setting->take_result(setting->context, &state->result);
}

/* ---- Waiting ---- */

static void await_input(void *context, int descriptor) {
    (void)context;
    console_await_input(descriptor);
}

static void tend_console(void *context) {
    (void)context;
    console_tend();
}

static bool can_draft(const job_setting *setting) {
    const output_format *format = setting->rules->format;
    if (!format->draft_hits) return false;
    return !format->can_draft || format->can_draft(&setting->rules->output, setting->query);
}

search_consumer consumer_of_jobs(job_setting *setting) {
    bool drafts = can_draft(setting);
    return (search_consumer){
        .context = setting,
        .state_size = sizeof(job_state),
        .start_job = start_job,
        .begin_input = begin_input,
        .begin_block = begin_block,
        .take_hits = take_hits,
        .end_block = end_block,
        .end_input = end_input,
        .draft_hits = drafts ? draft_hits : NULL,
        .take_draft = drafts ? take_draft : NULL,
        .report = report,
        .commit_job = commit_job,
        .free_state = free_state,
        .before_blocking = await_input,
        .tend = tend_console,
    };
}
