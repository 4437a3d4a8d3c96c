/* A window slides along each record. A plus-strand hit is a *left* site, and waits until the search
 * is a longest product past its start. By then all the *right* sites that it could pair with have
 * come, and its rows can be printed in order. Only the sites and letters from the first waiting
 * site on are held, so memory follows the longest product, not the record.
 *
 * A product on a circle may run over the origin. So the circle's first letters and right sites, its
 * *head*, are put aside, and are gone through once more when the record ends.
 *
 * Positions are offsets in the input's text, as the blocks count them. */
#include "amplicon_format.h"

#include "amplicon_table.h"
#include "files/hits.h"

typedef struct {
    uint64_t start, end;
    uint32_t label;
    uint16_t distance;
} primer_site;

/* In order of their starts. Those before `first` have left the queue. */
typedef struct {
    LIST_OF(primer_site) list;
    size_t first;
} site_queue;

typedef struct {
    const primer_site *left, *right;
} site_pair;

typedef struct {
    /* The open record: the last that had a hit, or a circle that spans blocks. */
    bool is_open;
    size_t index; /* in the block's records */
    buffer name;
    uint64_t zero;    /* the offset that is printed as position 0 */
    uint64_t longest; /* product; no more than a circle's length */

    site_queue lefts, rights;
    buffer letters; /* while a left site waits: from no later than its start, up to the search */
    uint64_t letters_start;

    buffer head_letters;
    LIST_OF(primer_site) head_rights;
    bool is_closed_circle; /* as opposed to one that breaks off */

    LIST_OF(site_pair) pairs; /* scratch */
    uint64_t found;
} amplicon_state;

/* ---- Queues ---- */

static bool is_empty(const site_queue *q) {
    return q->first == q->list.count;
}

static const primer_site *front_of(const site_queue *q) {
    assert(!is_empty(q));
    return &q->list.at[q->first];
}

/* The rest moves up only when as many have left, so each site pays for one move at most. */
static void drop_sites_until(site_queue *q, uint64_t last_start) {
    while (!is_empty(q) && front_of(q)->start <= last_start) q->first++;

    size_t rest = q->list.count - q->first;
    if (q->first == 0 || q->first < rest) return;
    memmove(q->list.at, q->list.at + q->first, rest * sizeof(primer_site));
    q->list.count = rest;
    q->first = 0;
}

/* ---- Pairing ---- */

/* The sites' own order settles what the end and the patterns leave open. */
static int in_row_order(const void *one, const void *other) {
    const site_pair *a = one, *b = other;
    if (a->right->end != b->right->end) return order_of(a->right->end, b->right->end);
    if (a->left->label != b->left->label) return order_of(a->left->label, b->left->label);
    if (a->right->label != b->right->label) return order_of(a->right->label, b->right->label);
    if (a->left != b->left) return a->left < b->left ? -1 : 1;
    if (a->right != b->right) return a->right < b->right ? -1 : 1;
    return 0;
}

static void gather_pairs_of(amplicon_state *s, const primer_site *left) {
    for (size_t i = s->rights.first; i < s->rights.list.count; i++) {
        const primer_site *right = &s->rights.list.at[i];
        assert(right->start > left->start);
        if (right->start - left->start >= s->longest) return;
        if (right->end > left->end && right->end - left->start <= s->longest)
            LIST_ADD(s->pairs, (site_pair){.left = left, .right = right});
    }
}

static amplicon_primer primer_at(const formatter *f, const primer_site *site) {
    return (amplicon_primer){.label = label_text(&f->query->patterns, site->label),
                             .distance = site->distance};
}

static void print_pair(formatter *f, site_pair pair) {
    amplicon_state *s = f->state;
    uint64_t start = pair.left->start, end = pair.right->end;
    assert(start >= s->letters_start && end <= s->letters_start + s->letters.size);

    amplicon row = {
        .record = buffer_slice(&s->name),
        .start = start - s->zero,
        .product = {.data = s->letters.data + (start - s->letters_start), .size = end - start},
        .left = primer_at(f, pair.left),
        .right = primer_at(f, pair.right),
    };
    put_amplicon_row(f, &row);

    s->found++;
    if (s->found == f->rules->selection.most) f->job->done = true;
}

/* Prints the products that start at the first waiting site. Other patterns may start there too. */
static void print_first_products(formatter *f) {
    amplicon_state *s = f->state;
    site_queue *lefts = &s->lefts;
    uint64_t start = front_of(lefts)->start;
    drop_sites_until(&s->rights, start);

    s->pairs.count = 0;
    for (size_t i = lefts->first; i < lefts->list.count && lefts->list.at[i].start == start; i++)
        gather_pairs_of(s, &lefts->list.at[i]);
    if (s->pairs.count > 1) qsort(s->pairs.at, s->pairs.count, sizeof(site_pair), in_row_order);

    for (size_t i = 0; i < s->pairs.count && !f->job->done; i++) print_pair(f, s->pairs.at[i]);
    drop_sites_until(lefts, start);
}

/* ---- Moving along the open record ---- */

static const record *open_record_of(const formatter *f) {
    const amplicon_state *s = f->state;
    assert(s->is_open && s->index < f->job->block->record_count);
    return &f->job->block->records[s->index];
}

/* Lengthens `letters`, which begin at `start`, up to `end`. What they lack is in this block. */
static void copy_letters_until(const block *b, buffer *letters, uint64_t start, uint64_t end) {
    uint64_t next = start + letters->size;
    if (next >= end) return;
    assert(next >= b->offset && end <= b->offset + b->size);
    put_bytes(letters, b->text + (next - b->offset), end - next);
}

/* Every hit that starts before `position` has come. */
static void advance_to(formatter *f, uint64_t position) {
    amplicon_state *s = f->state;
    if (is_empty(&s->lefts)) return;
    copy_letters_until(f->job->block, &s->letters, s->letters_start, position);

    while (!is_empty(&s->lefts) && position - front_of(&s->lefts)->start >= s->longest)
        print_first_products(f);
    if (is_empty(&s->lefts)) return;

    /* As in the queues, the rest moves up only when half is spent. */
    size_t spent = front_of(&s->lefts)->start - s->letters_start;
    if (spent < s->letters.size / 2) return;
    buffer_drop_front(&s->letters, spent);
    s->letters_start += spent;
}

/* Keeps the first letters of a circle, for the products that wrap its origin. */
static void put_head_aside(formatter *f, uint64_t position) {
    amplicon_state *s = f->state;
    const block *b = f->job->block;
    const record *r = open_record_of(f);
    copy_letters_until(b, &s->head_letters, r->origin, min_size(position, r->origin + s->longest));

    /* A whole circle is followed by its own beginning, where any other record has a newline. */
    if (r->end >= b->offset && r->end < b->offset + b->size)
        s->is_closed_circle = b->text[r->end - b->offset] != '\n';
}

/* The open record has no more hits in this block. */
static void advance_through_block(formatter *f) {
    const block *b = f->job->block;
    uint64_t position = min_size(open_record_of(f)->end, b->offset + b->to);
    if (f->rules->amplicons.is_circular) put_head_aside(f, position);
    advance_to(f, position);
}

static void append_head(amplicon_state *s, uint64_t circle_length) {
    put_slice(&s->letters, buffer_slice(&s->head_letters));
    for (size_t i = 0; i < s->head_rights.count; i++) {
        primer_site site = s->head_rights.at[i];
        site.start += circle_length;
        site.end += circle_length;
        LIST_ADD(s->rights.list, site);
    }
}

static void close_record(formatter *f) {
    amplicon_state *s = f->state;
    const record *r = open_record_of(f);
    advance_through_block(f);

    if (s->is_closed_circle && !is_empty(&s->lefts)) append_head(s, r->end - r->origin);
    while (!is_empty(&s->lefts)) print_first_products(f);
    drop_sites_until(&s->rights, UINT64_MAX);
    s->is_open = false;
}

/* Makes the block's record with this index the open one. */
static void move_to_record(formatter *f, size_t index) {
    amplicon_state *s = f->state;
    if (s->is_open && s->index == index) return;
    if (s->is_open) close_record(f);

    const block *b = f->job->block;
    const record *r = &b->records[index];
    s->is_open = true;
    s->index = index;
    s->name.size = 0;
    put_slice(&s->name, record_name(b, r));

    s->longest = f->rules->amplicons.longest;
    if (f->rules->amplicons.is_circular) s->longest = min_size(s->longest, r->end - r->origin);
    s->head_letters.size = 0;
    s->head_rights.count = 0;
    s->is_closed_circle = false;
}

/* ---- The format ---- */

static void take_left_site(amplicon_state *s, primer_site site) {
    if (is_empty(&s->lefts)) {
        s->letters.size = 0;
        s->letters_start = site.start;
    }
    LIST_ADD(s->lefts.list, site);
}

static void take_right_site(formatter *f, primer_site site) {
    amplicon_state *s = f->state;
    if (!is_empty(&s->lefts)) LIST_ADD(s->rights.list, site);
    if (f->rules->amplicons.is_circular && site.end - open_record_of(f)->origin <= s->longest)
        LIST_ADD(s->head_rights, site);
}

static void take_hits(formatter *f, const hf_hit *hits, size_t count) {
    amplicon_state *s = f->state;
    const block *b = f->job->block;
    for (const hf_hit *hit = hits; hit < hits + count && !f->job->done; hit++) {
        primer_site site = {.start = b->offset + hit->start,
                            .end = b->offset + hit->end,
                            .label = (uint32_t)label_index(&f->query->patterns, hit->pattern),
                            .distance = hit->distance};
        move_to_record(f, (size_t)(job_record_of(f->job, hit) - b->records));
        s->zero = site.start - locate_in_sequence(f->job, hit).start;
        advance_to(f, site.start);

        if (hit->strand == HF_PLUS)
            take_left_site(s, site);
        else
            take_right_site(f, site);
    }
}

/* A record that goes on is the first of the next block, unless it proves faulty and is dropped. */
static void begin_block(formatter *f) {
    amplicon_state *s = f->state;
    s->index = 0;
    if (f->job->block->record_count == 0) s->is_open = false;
}

static void end_block(formatter *f) {
    amplicon_state *s = f->state;
    const block *b = f->job->block;
    if (f->job->done) return;

    /* A circle's head is needed even if its first hit comes many blocks later. */
    if (b->record_goes_on && f->rules->amplicons.is_circular)
        move_to_record(f, b->record_count - 1);
    if (!s->is_open) return;

    if (b->record_goes_on && s->index == b->record_count - 1)
        advance_through_block(f);
    else
        close_record(f);
}

static uint64_t end(formatter *f) {
    amplicon_state *s = f->state;
    buffer_free(&s->name);
    buffer_free(&s->letters);
    buffer_free(&s->head_letters);
    free(s->lefts.list.at);
    free(s->rights.list.at);
    free(s->head_rights.at);
    free(s->pairs.at);
    return s->found;
}

const output_format amplicon_format = {
    .state_size = sizeof(amplicon_state),
    .begin_block = begin_block,
    .take_hits = take_hits,
    .end_block = end_block,
    .end = end,
};
