/* A whole search: a pipeline whose tasks are jobs. The walk produces them, each is run on one
 * thread, and they are committed in input order. */
#include "files/base/failure.h"
#include "files/walk/walker.h"
#include "job.h"

enum {
    JOBS_PER_THREAD = 48, /* in flight, so that one slow file does not idle the other threads */
    AHEAD_PER_THREAD = 12 /* kept produced, so that listing a large directory does not either */
};

typedef struct {
    job job;
    byte_array name;
} job_slot;

struct file_search {
    job_setting setting;
    stop_request stop;

    /* While it runs. */
    walker *walk;
    size_t slot_count;
    size_t slots_used; /* the rest are never touched, so that a short run faults in no pages */
    job_slot *slots;
    uint8_t *states;   /* the consumer's, one for each slot */
    size_t state_size; /* with padding */
    workspace *alone;  /* one for each thread */
    bool walk_lacks_memory, was_refused;

    /* Every thread writes this all the time, so nothing that they read shares its cache line. */
    _Alignas(CACHE_LINE_BYTES) _Atomic uint64_t bytes_read;
};

/* ---- The pipeline ---- */

static void *state_in_slot(const file_search *s, size_t slot) {
    return s->states + slot * s->state_size;
}

/* The name is copied, since the walk's lasts only until its next step. */
static walk_step next_entry(file_search *s, walk_entry *entry, byte_array *name) {
    walk_step step = walk_next(s->walk, entry);
    if (step != WALK_FOUND) return step;
    name->size = 0;
    if (!bytes_append_string(name, entry->input.name)) return WALK_OUT_OF_MEMORY;
    entry->input.name = (const char *)name->data;
    return WALK_FOUND;
}

static production produce_job(void *context, pipeline *jobs, size_t slot) {
    file_search *s = context;
    s->slots_used = max_size(s->slots_used, slot + 1);

    walk_entry entry;
    walk_step step = next_entry(s, &entry, &s->slots[slot].name);
    if (step == WALK_OUT_OF_MEMORY) s->walk_lacks_memory = true;
    if (step != WALK_FOUND) return PRODUCED_NOTHING;

    bool is_last = walk_is_over(s->walk);
    s->slots[slot].job = (job){
        .shown = {.context = s->setting.consumer->context,
                  .state = state_in_slot(s, slot),
                  .name = entry.input.name,
                  .is_root = entry.is_root},
        .entry = entry,
        .is_only_input = is_last && entry.is_root && s->setting.config.inputs.root_count == 1,
        .jobs = jobs,
        .slot = slot,
    };
    return is_last ? PRODUCED_LAST : PRODUCED_MORE;
}

static void work_on_job(void *context, size_t slot, size_t thread) {
    file_search *s = context;
    job *j = &s->slots[slot].job;
    j->shown.worker = thread;
    run_job(&s->setting, j, &s->alone[thread]);
}

static bool commit_job(void *context, size_t slot) {
    file_search *s = context;
    job *j = &s->slots[slot].job;
    bool goes_on = finish_job(&s->setting, j);
    s->was_refused = j->was_refused;
    return goes_on;
}

/* ---- Running ---- */

static bool allocate_for_run(file_search *s) {
    size_t threads = s->setting.config.threads;
    s->slot_count = threads == 1 ? 1 : threads * JOBS_PER_THREAD;
    s->state_size = round_up(max_size(s->setting.consumer->state_size, 1), _Alignof(max_align_t));

    s->walk = walker_new(&s->setting.config.inputs, WALK_NAMES_ONLY);
    s->slots = calloc(s->slot_count, sizeof *s->slots);
    s->states = calloc(s->slot_count, s->state_size);
    s->alone = calloc(threads, sizeof *s->alone);
    if (!s->walk || !s->slots || !s->states || !s->alone) return false;

    for (size_t i = 0; i < threads; i++)
        if (!workspace_init(&s->alone[i], 1)) return false;
    return workspace_init(&s->setting.team, threads);
}

static void free_after_run(file_search *s) {
    const search_consumer *consumer = s->setting.consumer;
    for (size_t slot = 0; slot < s->slots_used; slot++) {
        bytes_free(&s->slots[slot].name);
        if (consumer->free_state) consumer->free_state(state_in_slot(s, slot));
    }
    for (size_t i = 0; s->alone && i < s->setting.config.threads; i++) workspace_free(&s->alone[i]);
    workspace_free(&s->setting.team);

    free(s->alone);
    free(s->states);
    free(s->slots);
    walker_free(s->walk);
}

problem_kind search_run(file_search *s, const search_consumer *consumer) {
    assert(!s->setting.consumer);
    s->setting.consumer = consumer;
    s->setting.reading.before_blocking = consumer->before_blocking;
    s->setting.reading.blocking_context = consumer->context;

    bool has_memory = allocate_for_run(s);
    if (has_memory) {
        walker_obey(s->walk, &s->stop);
        pipeline_run(&(pipeline_plan){
            .threads = s->setting.config.threads,
            .slots = s->slot_count,
            .ahead = s->setting.config.threads * AHEAD_PER_THREAD,
            .context = s,
            .produce = produce_job,
            .work = work_on_job,
            .commit = commit_job,
            .watch_cpu = s->setting.config.watch_cpu,
        });
    }
    free_after_run(s);

    if (s->was_refused || must_stop(&s->stop)) return PROBLEM_STOPPED;
    return has_memory && !s->walk_lacks_memory ? PROBLEM_NONE : PROBLEM_MEMORY;
}

/* ---- Making and stopping ---- */

/* NULL if nothing is. */
static const char *what_is_wrong(const search_config *config) {
    const hf_options *options = config->match.options;
    const sequence_config *sequences = &config->sequences;
    if (!config->match.matcher || !options) return "a search needs a matcher and its options";
    if (config->block_size > LARGEST_BLOCK_SIZE) return "the block size is too large";
    if (config->threads > MOST_SEARCH_THREADS) return "there are too many threads";
    if ((unsigned)config->match.report > HF_RECORDS) return "the kind of report is unknown";
    if (options->report != HF_EVERY_HIT && options->report != config->match.report)
        return "the matcher was compiled for another kind of report than the search asks for";

    if (config->inputs.enters_archives && !config->reading.unpacks)
        return "archives cannot be entered unless inputs are unpacked";
    if (config->inputs.enters_archives && sequences->mate) return "a mate cannot be in an archive";

    const walk_shard *shard = &config->inputs.shard;
    if (shard->count > 0 && shard->index >= shard->count) return "there is no such shard";
    if (shard->count > 0 && !shard->is_weighed) return "a shard needs walk_weigh first";

    if (config->content == CONTENT_TEXT)
        return sequences->mate ? "only sequences have mates" : NULL;

    if (options->separator != '\n' || options->flags & HF_CROSS_RECORDS)
        return "for sequences, a matcher must keep its hits between newlines";
    if (sequences->is_circular && config->match.report == HF_RECORDS)
        return "circular records cannot be reported as HF_RECORDS";
    if (sequences->mate && config->inputs.root_count != 1) return "a mate needs exactly one input";
    if (sequences->mate && sequences->is_interleaved) return "interleaved reads have no mate";

    const sequence_region *region = &sequences->region;
    if ((region->first == 0) != (region->last == 0)) return "a region needs both of its ends";
    if (region->first != 0 && sequences->is_circular) return "a circular record has no regions";
    return NULL;
}

file_search *search_new(const search_config *config, problem *failure) {
    *failure = (problem){0};
    const char *mistake = what_is_wrong(config);
    if (mistake) {
        fail_as(failure, PROBLEM_ARGUMENT, "%s", mistake);
        return NULL;
    }
    file_search *s = aligned_alloc(_Alignof(file_search), sizeof *s);
    if (!s) {
        fail_for_memory(failure);
        return NULL;
    }

    *s = (file_search){.setting = {.config = *config}, .stop = STOP_REQUEST_INIT};
    s->setting.config.threads = max_size(config->threads, 1);
    s->setting.geometry = geometry_for(config->match.matcher, config->match.options,
                                       config->match.extra_context, config->block_size);
    s->setting.reading = (input_plan){
        .rules = &s->setting.config.reading,
        .counts_offsets = config->content == CONTENT_TEXT && config->text.counts_offsets,
        .is_read_twice = config->match.only_best,
        .finds_archives = config->inputs.enters_archives,
        .temporary_folder = config->temporary_folder,
        .stop = &s->stop,
        .bytes_read = &s->bytes_read,
    };
    return s;
}

void search_stop(file_search *s) {
    stop_request_make(&s->stop);
}

uint64_t search_bytes_read(const file_search *s) {
    return atomic_load_explicit(&s->bytes_read, memory_order_relaxed);
}

void search_free(file_search *s) {
    if (!s) return;
    stop_request_free(&s->stop);
    free(s);
}
