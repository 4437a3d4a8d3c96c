/* Lines and records are both *units* here. Hits come in order, so only one unit is *open* at a
 * time: the last to have had a hit. Its best hit so far *leads*. It is decided when a hit in a
 * later unit, or the end of a block, shows that it has ended. Units without a hit are never
 * visited; they are what is left of each block's count of units.
 *
 * A unit may span any number of blocks, and a block's text is gone when the next one comes. So a
 * leader that outlives its block has its row written beforehand, to be printed if it wins. */
#include "assign_format.h"

#include "table_format.h"

#define ENDS_IN_LATER_BLOCK SIZE_MAX

typedef struct {
    const output_format *inner;
    void *inner_state;

    /* The open unit, if `unit_end` is not 0. */
    size_t unit_end; /* where in the block's text the next one starts, or ENDS_IN_LATER_BLOCK */
    size_t record;   /* its index in the block, if it is one */
    hf_hit leader;
    bool is_tied;
    bool is_carried; /* the leader is from an earlier block, and its positions mean nothing */
    buffer carried_row;

    uint64_t unit_count; /* of those that have ended in earlier blocks */
    bool is_within_line; /* at the end of the text so far */
    bool is_full;        /* as many units are assigned as were asked for */
} assign_state;

static bool has_records(const formatter *f) {
    return f->rules->table.is_for_sequences;
}

/* ---- The inner format, which finds its own state in the formatter during a call ---- */

static bool prints_rows(const assign_state *s) {
    return s->inner == &table_format;
}

/* The job's cursor in the records may have passed the leader, and moves only forward by itself. */
static void put_leader_row(formatter *f, assign_state *s) {
    f->job->record = s->record;
    f->state = s->inner_state;
    put_table_row(f, &s->leader);
    f->state = s;
}

/* A counting format reads only the hits' patterns, so they may be from an earlier block. */
static void hand_over(formatter *f, assign_state *s, const hf_hit *winners, size_t count) {
    if (count == 0 || !s->inner->take_hits) return;
    f->state = s->inner_state;
    s->inner->take_hits(f, winners, count);
    f->state = s;
}

static void print_winner(formatter *f, assign_state *s) {
    if (s->is_carried)
        put_slice(&f->out.text, buffer_slice(&s->carried_row));
    else
        put_leader_row(f, s);
    outlet_limit(&f->out);
}

/* The row is written where rows go, and taken back before it can be printed. */
static void carry_leader(formatter *f, assign_state *s) {
    s->is_carried = true;
    if (!prints_rows(s)) return;

    buffer *out = &f->out.text;
    size_t size_before = out->size;
    put_leader_row(f, s);
    s->carried_row.size = 0;
    put_slice(&s->carried_row, slice_after(buffer_slice(out), size_before));
    out->size = size_before;
}

/* ---- Where units end ---- */

static size_t end_of_line(const formatter *f, size_t position) {
    const block *b = f->job->block;
    const uint8_t *found = memchr(b->text + position, query_line_end(f->query), b->to - position);
    return found ? (size_t)(found - b->text) + 1 : ENDS_IN_LATER_BLOCK;
}

static inline size_t end_of_record(const block *b, const record *r) {
    bool is_last = r + 1 == b->records + b->record_count;
    if (!is_last) return (size_t)(r[1].origin - b->offset);
    return b->record_goes_on ? ENDS_IN_LATER_BLOCK : b->size;
}

static uint64_t line_ends_before(const formatter *f, size_t position) {
    const block *b = f->job->block;
    return hf_count_byte(b->text + b->from, position - b->from, query_line_end(f->query));
}

/* ---- Deciding ---- */

/* The units after the open one are not looked at, and so are not counted as unmatched. */
static void stop_after_open_unit(formatter *f, assign_state *s) {
    if (has_records(f))
        s->unit_count += s->record + 1;
    else if (s->unit_end == ENDS_IN_LATER_BLOCK)
        s->unit_count += line_ends_before(f, f->job->block->to) + 1;
    else
        s->unit_count += line_ends_before(f, s->unit_end);
    s->is_full = true;
    f->job->done = true;
}

ALWAYS_INLINE void decide(formatter *f, assign_state *s) {
    if (s->is_tied) {
        f->assignments.ambiguous++;
        return;
    }

    if (prints_rows(s))
        print_winner(f, s);
    else
        hand_over(f, s, &s->leader, 1);
    f->assignments.assigned++;
    if (UNLIKELY(f->assignments.assigned == f->rules->selection.most)) stop_after_open_unit(f, s);
}

static inline void take_lead(assign_state *s, const hf_hit *hit) {
    s->leader = *hit;
    s->is_tied = false;
    s->is_carried = false;
}

/* Neither another spelling of the leader's pattern nor its other strand ties with it. */
static inline void challenge(const formatter *f, assign_state *s, const hf_hit *hit) {
    const pattern_catalog *patterns = &f->query->patterns;
    if (hit->distance < s->leader.distance)
        take_lead(s, hit);
    else if (hit->distance == s->leader.distance &&
             label_index(patterns, hit->pattern) != label_index(patterns, s->leader.pattern))
        s->is_tied = true;
}

/* Most reads have one hit, and are only counted. Such a read wins as soon as the next hit proves to
 * be in a later record, and need never be opened. Takes the hits of such reads from `hit` on, and
 * returns the first that is left, which is `last` at the latest. No unit may be open. */
static const hf_hit *assign_lone_hits(formatter *f, assign_state *s, const hf_hit *hit,
                                      const hf_hit *last) {
    const block *b = f->job->block;
    const record *r = &b->records[f->job->record], *last_record = &b->records[b->record_count - 1];
    const uint64_t offset = b->offset;

    const hf_hit *first = hit;
    for (; hit < last; hit++) {
        while (r < last_record && r[1].origin <= offset + hit->start) r++;
        bool may_have_another = r == last_record || offset + hit[1].start < r[1].origin;
        if (may_have_another) break;
        r++;
    }
    f->job->record = (size_t)(r - b->records);

    size_t count = (size_t)(hit - first);
    hand_over(f, s, first, count);
    f->assignments.assigned += count;
    return hit;
}

/* ---- The format ---- */

static void begin_block(formatter *f) {
    assign_state *s = f->state;
    const block *b = f->job->block;
    if (s->unit_end == 0) return;

    assert(s->unit_end == ENDS_IN_LATER_BLOCK);
    s->record = 0;
    if (!has_records(f))
        s->unit_end = end_of_line(f, b->from);
    else if (b->record_count > 0)
        s->unit_end = end_of_record(b, &b->records[0]);
    else
        s->unit_end = 0; /* the record has proved faulty, and does not count */
}

static void take_hits(formatter *f, const hf_hit *hits, size_t count) {
    assign_state *s = f->state;
    search_job *job = f->job;
    assert(!s->is_full);
    bool only_counts_records =
        has_records(f) && !prints_rows(s) && f->rules->selection.most == NO_LIMIT;

    for (const hf_hit *hit = hits; hit < hits + count; hit++) {
        if (hit->start < s->unit_end) {
            challenge(f, s, hit);
            continue;
        }
        if (s->unit_end != 0) decide(f, s);
        if (UNLIKELY(s->is_full)) return;
        if (only_counts_records) hit = assign_lone_hits(f, s, hit, &hits[count - 1]);

        take_lead(s, hit);
        if (has_records(f)) {
            s->unit_end = end_of_record(job->block, job_record_of(job, hit));
            s->record = job->record;
        } else {
            s->unit_end = end_of_line(f, hit->start);
        }
    }
}

static void count_units(const formatter *f, assign_state *s) {
    const block *b = f->job->block;
    if (has_records(f)) {
        s->unit_count += b->record_goes_on ? b->record_count - 1 : b->record_count;
        return;
    }

    s->unit_count += line_ends_before(f, b->to);
    if (b->to > b->from) s->is_within_line = b->text[b->to - 1] != query_line_end(f->query);
    if (b->is_last && s->is_within_line) s->unit_count++;
}

static void end_block(formatter *f) {
    assign_state *s = f->state;
    if (s->is_full) return;

    if (s->unit_end == ENDS_IN_LATER_BLOCK && !f->job->block->is_last) {
        if (!s->is_carried) carry_leader(f, s);
    } else if (s->unit_end != 0) {
        decide(f, s);
        s->unit_end = 0;
    }
    if (!s->is_full) count_units(f, s);
}

/* A unit that is still open was cut short by an error, so its best hit is not known. */
static uint64_t end(formatter *f) {
    assign_state *s = f->state;
    f->state = s->inner_state;
    (void)s->inner->end(f);
    f->state = s;
    free(s->inner_state);
    buffer_free(&s->carried_row);

    /* After an error, the last block's decided units may not have been counted. */
    assignment_counts *counts = &f->assignments;
    counts->unmatched = minus(s->unit_count, counts->assigned + counts->ambiguous);
    return counts->assigned;
}

static void begin_around(formatter *f, const output_format *inner) {
    assign_state *s = f->state;
    s->inner = inner;
    s->inner_state = allocate_zeroed(1, inner->state_size);

    f->state = s->inner_state;
    if (inner->begin) inner->begin(f);
    f->state = s;
}

static void begin_table(formatter *f) {
    begin_around(f, &table_format);
}

static void begin_hit_count(formatter *f) {
    begin_around(f, &hit_count_format);
}

static void begin_terms(formatter *f) {
    begin_around(f, &term_format);
}

#define FORMAT_BEGUN_BY(function)                                                                  \
    {                                                                                              \
        .state_size = sizeof(assign_state), .begin = (function), .begin_block = begin_block,       \
        .take_hits = take_hits, .end_block = end_block, .end = end                                 \
    }

const output_format *assigning(const output_format *inner) {
    static const output_format around_table = FORMAT_BEGUN_BY(begin_table);
    static const output_format around_hit_count = FORMAT_BEGUN_BY(begin_hit_count);
    static const output_format around_terms = FORMAT_BEGUN_BY(begin_terms);

    if (inner == &table_format) return &around_table;
    if (inner == &hit_count_format) return &around_hit_count;
    assert(inner == &term_format);
    return &around_terms;
}
