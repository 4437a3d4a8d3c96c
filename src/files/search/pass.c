/* One reading of an input, as a pipeline of blocks: each is read in turn, or only claimed if its
 * thread can read it by position; then searched beside others; then delivered in order. A block is
 * "void" if a failure has left it with nothing that can be trusted. */
#include "pass.h"

#include "drafting.h"
#include "files/base/failure.h"
#include "files/blocks/decoded_blocks.h"
#include "files/blocks/nuls.h"
#include "files/sequences/stretch_blocks.h"

#include <errno.h>

typedef struct {
    const pass_plan *plan;
    scan_rules rules;

    /* For reading. */
    pipeline *blocks;
    text_reader text;
    decoded_reader decoded;
    nul_survey nuls;
    sequence_reader sequences;
    stretch_reader stretches;

    /* For delivering. */
    delivery delivery;
    drafting drafting;
    bool reached_end;
    int error_number; /* of the last block */
} pass;

static bool reads_sequences(const pass_plan *plan) {
    return plan->config->content == CONTENT_SEQUENCES;
}

/* ---- Reading: in turn ---- */

/* Whether reading has met a problem after which the block in hand cannot be trusted. */
static bool spoils_block(const input *in) {
    return in && in->shared.problem.kind != PROBLEM_NONE && !lies_in_input(&in->shared.problem);
}

static bool read_text_block(pass *p, block_store *b) {
    if (!text_reader_next(&p->text, b)) return false;
    if (p->rules.nuls != NULS_ARE_TEXT)
        survey_rest_of_window(&p->nuls, p->plan->in, p->plan->geometry, b);
    return true;
}

static production read_block(void *context, pipeline *blocks, size_t slot) {
    pass *p = context;
    const pass_plan *plan = p->plan;
    block_store *b = &plan->space->blocks[slot];
    p->blocks = blocks;

    if (p->stretches.is_active) {
        if (stretch_reader_place(&p->stretches, b)) return PRODUCED_MORE;
        if (!pipeline_drain(blocks)) return PRODUCED_NOTHING;
        stretch_reader_hand_over(&p->stretches);
    } else if (p->decoded.is_active) {
        if (decoded_reader_place(&p->decoded, b)) return PRODUCED_MORE;
        if (!pipeline_drain(blocks)) return PRODUCED_NOTHING;
        decoded_reader_hand_over(&p->decoded);
    }

    bool has_memory =
        reads_sequences(plan) ? sequence_reader_next(&p->sequences, b) : read_text_block(p, b);
    if (!has_memory) b->error_number = ENOMEM;
    b->is_void = !has_memory || spoils_block(plan->in) || spoils_block(plan->mate);
    return b->is_last || b->is_void ? PRODUCED_LAST : PRODUCED_MORE;
}

/* Before a read waits, all results so far go out; and they may show that it need not happen. */
static bool catch_up(void *context) {
    pass *p = context;
    return pipeline_drain(p->blocks);
}

/* ---- Searching: side by side ---- */

static void read_by_position(pass *p, block_store *b) {
    if (p->stretches.is_active)
        stretch_reader_fill(&p->stretches, b);
    else if (p->decoded.is_active)
        decoded_reader_fill(&p->decoded, b);
    else
        text_reader_fill(&p->text, b);
}

static void work_on_block(void *context, size_t slot, size_t thread) {
    pass *p = context;
    workspace *space = p->plan->space;
    block_store *b = &space->blocks[slot];
    if (b->is_unread && !b->is_void) read_by_position(p, b);
    if (b->is_void || b->is_skipped) return;

    hf_stream *stream = workspace_stream(space, p->rules.match->matcher, thread);
    if (stream && search_and_draft(&p->drafting, stream, b)) return;
    b->error_number = ENOMEM;
    b->is_void = true;
}

/* ---- Delivering: in order ---- */

static bool commit_block(void *context, size_t slot) {
    pass *p = context;
    const pass_plan *plan = p->plan;
    const block_store *b = &plan->space->blocks[slot];
    if (b->is_skipped) return true;
    p->error_number = b->error_number;
    p->reached_end = b->is_last || b->is_void;
    if (b->is_void) return false;

    if (!deliver_block(&p->delivery, b)) {
        p->error_number = ENOMEM;
        p->reached_end = true;
    }
    plan->job->text_size = reads_sequences(plan) ? b->letters_so_far : b->offset + b->to;
    if (plan->job->has_turn && plan->consumer->tend) plan->consumer->tend(plan->consumer->context);

    bool is_wanted = !pipeline_is_stopped(plan->jobs) && !must_stop(plan->in->shared.stop);
    return is_wanted && !p->reached_end && !plan->job->done;
}

/* ---- Setting up ---- */

static int line_end_to_count(const pass_plan *plan) {
    if (reads_sequences(plan) || !plan->config->text.numbers_lines) return HF_NO_SEPARATOR;
    int separator = plan->config->match.options->separator;
    return separator == HF_NO_SEPARATOR ? '\n' : separator;
}

static scan_rules rules_for(const pass_plan *plan) {
    const search_config *config = plan->config;
    bool is_circular = reads_sequences(plan) && config->sequences.is_circular;
    bool needs_each_hit =
        plan->report != HF_EVERY_HIT || plan->most_hits > 0 || is_circular || config->match.scan;
    return (scan_rules){
        .match = &config->match,
        .report = plan->report,
        .max_distance = plan->job->max_distance,
        .only_counts = plan->only_counts && !needs_each_hit,
        .is_circular = is_circular,
        .nuls = reads_sequences(plan) ? NULS_ARE_TEXT : config->text.nuls,
        .line_end = line_end_to_count(plan),
    };
}

static void prepare_reader(pass *p) {
    const pass_plan *plan = p->plan;
    if (!reads_sequences(plan)) {
        p->text = text_reader_new(plan->in, plan->geometry, plan->space->threads);
        decoded_reader_init(&p->decoded, &p->text, plan->space->threads,
                            p->rules.nuls != NULS_ARE_TEXT);
        return;
    }

    sequence_reader *r = &p->sequences;
    r->geometry = plan->geometry;
    r->keeps_records = plan->keeps_records;
    r->is_circular = p->rules.is_circular;
    r->region = plan->config->sequences.region;
    r->mates.is_interleaved = plan->config->sequences.is_interleaved;
    r->circle.letters.folder = plan->config->temporary_folder;
    r->circle.letters.shuns_disk = raw_is_member(&plan->in->raw);
    r->mates.files[0] = (fastx){.in = plan->in->text, .bare_name = plan->job->name};
    if (plan->mate)
        r->mates.files[1] = (fastx){.in = plan->mate->text, .bare_name = plan->job->name};
    stretch_reader_init(&p->stretches, plan->in, r);
}

static void prepare_delivery(pass *p) {
    const pass_plan *plan = p->plan;
    p->delivery = (delivery){
        .rules = &p->rules,
        .consumer = plan->consumer,
        .job = plan->job,
        .space = plan->space,
        .most_hits = plan->most_hits,
        .offsets = input_offsets(plan->in),
        .place = {.line = 1, .file_offset = plan->in->mark_size},
    };
}

static end_rule end_rule_for(const pass_plan *plan, const input *in) {
    /* Only a team reads ahead of its results, and only past the first block. */
    if (!plan->has_team || in->raw.size <= plan->geometry->nominal) return END_IS_FINAL;

    /* Lines may yet be appended, and the last ones so far can be searched beside the others. */
    if (input_is_plain(in)) return END_IS_A_PAUSE;

    /* The end may prove to be damage. That has to come with the last block, or a job that is done
     * in that block would never learn of it. */
    return END_AFTER_CATCHING_UP;
}

static void attach(input *in, pass *p) {
    if (!in) return;
    in->shared.catch_up = catch_up;
    in->shared.catch_up_context = p;
    in->shared.threads = p->plan->space->threads;
    in->shared.watch_cpu = p->plan->config->watch_cpu;
    in->raw.end = end_rule_for(p->plan, in);
}

static void detach(input *in) {
    if (!in) return;
    in->shared.catch_up = NULL;
    in->shared.catch_up_context = NULL;
    in->raw.end = END_IS_FINAL;
}

/* Threads usually take turns at reading, so that each searches a block from its own cache. But an
 * unpacker's window is much larger than a block, and would follow the turn from core to core. With
 * blocks kept waiting, one thread goes on unpacking for as long as the others keep up. */
static size_t blocks_to_keep_ready(const pass_plan *plan) {
    return plan->in->shared.has_large_window ? plan->space->threads : 0;
}

bool run_pass(const pass_plan *plan) {
    pass p = {.plan = plan, .rules = rules_for(plan)};
    prepare_reader(&p);
    prepare_delivery(&p);
    drafting_begin(&p.drafting, &p.delivery);

    if (plan->space->threads > 1) {
        p.stretches.order.watch_cpu = plan->config->watch_cpu;
        p.decoded.order.watch_cpu = plan->config->watch_cpu;
    }

    attach(plan->in, &p);
    attach(plan->mate, &p);
    pipeline_run(&(pipeline_plan){
        .threads = plan->space->threads,
        .slots = plan->space->slots,
        .ahead = blocks_to_keep_ready(plan),
        .context = &p,
        .produce = read_block,
        .work = work_on_block,
        .commit = commit_block,
        .watch_cpu = plan->config->watch_cpu,
    });
    detach(plan->in);
    detach(plan->mate);

    /* A block's own error comes before whatever reading ahead has met. */
    if (p.error_number != 0) {
        plan->in->shared.problem = (problem){0};
        fail_to_read(&plan->in->shared.problem, p.error_number);
    }
    decoded_reader_free(&p.decoded);
    text_reader_free(&p.text);
    stretch_reader_free(&p.stretches);
    sequence_reader_free(&p.sequences);
    return p.reached_end;
}
