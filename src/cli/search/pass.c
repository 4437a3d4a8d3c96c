#include "pass.h"

#include "advice.h"
#include "cli/base/console.h"
#include "cli/input/sequence_blocks.h"
#include "cli/input/text_blocks.h"

#include <errno.h>

/* A block holds this many hits. The rest are found when its turn comes, and consumed at once. */
enum { MOST_HITS = 32768 };

typedef struct {
    pass_plan plan;
    consumer *c;
    pipeline *blocks;
    text_reader text;
    sequence_reader sequences;

    hf_report report;
    bool takes_hits; /* as opposed to lines or records */
    bool only_counts, numbers_lines, finds_nuls;

    place place;                          /* of the next block */
    uint64_t floor;                       /* with HF_NO_OVERLAP, the end of the last hit */
    uint64_t circle_origin, circle_first; /* of the last circular record with a hit, and that hit */
    encoding_evidence evidence;
    uint64_t bytes;
    int read_error;
} pass;

workspace workspace_new(size_t threads) {
    size_t slots = threads == 1 ? 1 : 2 * threads;
    return (workspace){threads, slots, NEW(block, slots), NEW(hf_stream *, threads + 1)};
}

void workspace_free(workspace *space) {
    for (size_t i = 0; i < space->slots; i++) block_free(&space->blocks[i]);
    for (size_t i = 0; i <= space->threads; i++) hf_stream_free(space->streams[i]);
    hf_stream_free(space->consumer.stream);
    free(space->consumer.term_of_label);
    buffer_free(&space->spare);
    free(space->blocks);
    free(space->streams);
}

/* Before a read blocks, all results so far go out; and they may show that it need not happen. */
static bool catch_up(void *context) {
    pass *p = context;
    return pipeline_drain(p->blocks);
}

static production read_block(pipeline *blocks, void *context, size_t slot) {
    pass *p = context;
    block *b = &p->plan.space->blocks[slot];
    p->blocks = blocks;
    b->first_nul = SIZE_MAX;
    if (p->c->o->sequences)
        sequence_reader_next(&p->sequences, b);
    else
        text_reader_next(&p->text, b);
    return b->is_last ? PRODUCED_LAST : PRODUCED_MORE;
}

static hf_part part_of(const pass *p, const block *b, size_t from) {
    hf_part part = HF_PART_INIT;
    part.report = p->report;
    part.max_distance = p->c->max_distance;
    part.text = b->text.data;
    part.text_size = b->text.size;
    part.from = from;
    part.to = b->to;
    return part;
}

/* Around a circular record lies context in which no hit may start. */
static void scan(const pass *p, const block *b, size_t from, size_t thread, hf_on_hits on_hits,
                 void *context) {
    hf_stream *stream = query_stream(p->c->q, &p->plan.space->streams[thread]);
    hf_part part = part_of(p, b, from);
    if (!p->c->o->circular) {
        hf_scan_part(stream, &part, on_hits, context);
        return;
    }
    for (const record *r = b->records.at; r < b->records.at + b->records.count; r++) {
        part.from = max_size(from, minus(r->origin, b->offset));
        part.to = min_size(b->to, minus(r->end, b->offset));
        if (hf_scan_part(stream, &part, on_hits, context) != HF_OK) return;
    }
}

static int hold_hits(const hf_hit *hits, size_t count, void *context) {
    block *b = context;
    if (b->hits.count + count > MOST_HITS) {
        b->searched_until = hits[0].start;
        while (b->hits.count > 0 && b->hits.at[b->hits.count - 1].start == b->searched_until)
            b->hits.count--;
        return 1;
    }
    LIST_RESERVE(b->hits, count);
    memcpy(b->hits.at + b->hits.count, hits, count * sizeof *hits);
    b->hits.count += count;
    return 0;
}

/* In a binary file grep takes each NUL for a line end. Hex patterns may be about NULs, though. */
static void find_nuls(const options *o, block *b) {
    uint8_t *text = b->text.data, *nul = memchr(text, 0, b->text.size);
    size_t size = b->text.size;
    if (!nul) return;
    const uint8_t *own = memchr(text + b->from, 0, b->to - b->from);
    if (own) b->first_nul = (size_t)(own - text);
    for (size_t at = (size_t)(nul - text); !o->hex && at < size; at++)
        text[at] = text[at] ? text[at] : '\n';
}

static void search_block(pipeline *blocks, void *context, size_t slot, size_t thread) {
    (void)blocks;
    const pass *p = context;
    block *b = &p->plan.space->blocks[slot];
    text_reader_fill(&p->text, b);
    b->hits.count = b->hit_count = b->line_ends = 0;
    b->searched_until = b->to;
    if (p->finds_nuls) find_nuls(p->c->o, b);
    if (p->only_counts) {
        hf_part part = part_of(p, b, b->from);
        hf_count_part(query_stream(p->c->q, &p->plan.space->streams[thread]), &part, &b->hit_count);
    } else {
        scan(p, b, b->from, thread, hold_hits, b);
    }
    if (p->numbers_lines && !b->is_last)
        b->line_ends = hf_count_byte(b->text.data + b->from, b->to - b->from, p->c->o->line_end);
}

static void consume(pass *p, const hf_hit *hits, size_t count) {
    consumer *c = p->c;
    if (p->takes_hits && !p->plan.finds_best) {
        count = min_size(count, c->o->max_count - c->found);
        c->found += count;
        c->done = c->found == c->o->max_count;
    }
    p->plan.type->take(c, hits, count);
}

/* A hit may not be longer than its circle, nor with HF_NO_OVERLAP wrap onto the first. */
static bool fits_circle(pass *p, const hf_hit *hit) {
    const record *r = record_of(p->c, hit);
    uint64_t length = r->end - r->origin, offset = p->c->block->offset;
    if (hit->end - hit->start > length) return false;
    if (p->circle_origin != r->origin) {
        p->circle_origin = r->origin;
        p->circle_first = offset + hit->start;
    }
    return p->report != HF_NO_OVERLAP || offset + hit->end <= p->circle_first + length;
}

static int deliver(const hf_hit *hits, size_t count, void *context) {
    pass *p = context;
    if (count == 0 || p->c->done) return p->c->done;
    if (p->report == HF_NO_OVERLAP) p->floor = p->c->block->offset + hits[count - 1].end;
    if (!p->c->o->circular) consume(p, hits, count);
    for (size_t i = 0; p->c->o->circular && i < count && !p->c->done; i++)
        if (fits_circle(p, &hits[i])) consume(p, &hits[i], 1);
    return p->c->done;
}

static void deliver_block(pass *p, const block *b) {
    /* The block was searched as if no earlier hit reached into it. If one does, search again. */
    size_t from = minus(p->floor, b->offset);
    if (b->hits.count == 0 || b->hits.at[0].start >= from) {
        deliver(b->hits.at, b->hits.count, p);
        from = max_size(b->searched_until, from);
    }
    if (from < b->to && !p->c->done) scan(p, b, from, p->plan.space->threads, deliver, p);
    p->c->found += b->hit_count;
}

static bool consume_block(void *context, size_t slot) {
    pass *p = context;
    consumer *c = p->c;
    const block *b = c->block = &p->plan.space->blocks[slot];
    slice own = {b->text.data + b->from, b->to - b->from};
    uint64_t start = b->offset + b->from;
    c->record = 0;
    c->saw_end = b->is_last;
    c->view = (text_view){own.data,
                          start,
                          start + own.size,
                          &c->in->encoding,
                          p->numbers_lines ? c->o->line_end : HF_NO_SEPARATOR,
                          start,
                          p->place};
    if (p->plan.advises) advise_on_block(&p->evidence, c);
    if (p->plan.type->begin_block) p->plan.type->begin_block(c);
    deliver_block(p, b);
    if (p->plan.type->end_block) p->plan.type->end_block(c);
    p->place.line += b->line_ends;
    p->place.file_offset += size_in_file(&c->in->encoding, own);
    p->bytes += own.size;
    p->read_error = b->read_error;
    if (c->out->has_turn) {
        outlet_release(c->out);
        console_tend();
    }
    return !c->done && !b->is_last && !pipeline_is_stopped(c->out->order);
}

static hf_report report_for(const pass *p) {
    const options *o = p->c->o;
    if (p->takes_hits) return o->no_overlap && !p->plan.finds_best ? HF_NO_OVERLAP : HF_EVERY_HIT;
    return p->c->q->crosses_lines || o->circular ? HF_EVERY_HIT : HF_RECORDS;
}

static void prepare(pass *p) {
    const options *o = p->c->o;
    input *in = p->plan.in, *mate = p->plan.mate;
    p->takes_hits = p->plan.finds_best || !selects(o);
    p->report = report_for(p);
    p->only_counts = o->output == OUTPUT_HIT_COUNT && !p->plan.finds_best &&
                     p->report == HF_EVERY_HIT && o->max_count == UNSET && !o->circular;
    p->numbers_lines = !o->sequences &&
                       (o->output == OUTPUT_HITS || (o->output == OUTPUT_LINES && o->line_numbers));
    p->finds_nuls = selects(o) && !o->sequences && !o->null_data && o->binary != BINARY_AS_TEXT;
    p->place = (place){1, in->encoding.mark_size};
    p->circle_origin = UINT64_MAX;
    p->text = (text_reader){in, p->c->q->shape,
                            !o->sequences && p->plan.space->threads > 1 && worth_sharing(in), .finds_nuls = p->finds_nuls};
    p->sequences = (sequence_reader){
        p->c->q->shape,
        o->output == OUTPUT_LINES && !p->plan.finds_best,
        o->circular,
        {{in->text, p->c->out->path}, {mate ? mate->text : NULL, p->c->out->path}}};
}

static void set_waiting_hook(input *in, bool (*hook)(void *), pass *p) {
    if (!in) return;
    in->status.before_waiting = hook;
    in->status.context = p;
    in->threads = p ? p->plan.space->threads : 1;
}

uint64_t run_pass(const pass_plan *plan, consumer *c) {
    pass p = {*plan, c};
    prepare(&p);
    c->memory = &plan->space->consumer;
    c->state = allocate_zeroed(1, plan->type->state_size + 1);
    if (plan->type->begin) plan->type->begin(c);
    set_waiting_hook(plan->in, catch_up, &p);
    set_waiting_hook(plan->mate, catch_up, &p);
    if (!c->done)
        pipeline_run(&(pipeline_plan){plan->space->threads, plan->space->slots, &p, read_block,
                                      search_block, consume_block});
    set_waiting_hook(plan->in, NULL, NULL);
    set_waiting_hook(plan->mate, NULL, NULL);
    if (plan->type->end) plan->type->end(c);
    errno = p.read_error;
    if (errno != 0) source_fail_with_errno(&plan->in->status);
    free(c->state);
    buffer_free(&p.text.seam.text);
    sequence_reader_free(&p.sequences);
    return c->o->sequences ? p.sequences.letters : p.bytes;
}
