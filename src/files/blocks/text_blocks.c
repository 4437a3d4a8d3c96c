#include "text_blocks.h"

#include <errno.h>

/* Why reading into a block stopped. */
typedef enum { BLOCK_IS_FULL, INPUT_PAUSES, INPUT_ENDS, INPUT_BREAKS_OFF } fill_end;

text_reader text_reader_new(input *in, const block_geometry *geometry, size_t threads) {
    bool is_large = in->raw.size > MOST_BLOCKS_IN_TURN * geometry->nominal;
    return (text_reader){
        .in = in,
        .geometry = geometry,
        .by_position = threads > 1 && input_is_plain(in) && is_large,
    };
}

void text_reader_free(text_reader *r) {
    bytes_free(&r->seam.text);
}

/* ---- Where a block may end when the text after it is not known ---- */

/* The end of the last whole line in the text from `from` on, or 0. */
static size_t last_line_end(const block_geometry *g, const block_store *b, size_t from) {
    if (g->separator == HF_NO_SEPARATOR || from >= b->text.size) return 0;
    const uint8_t *found = memrchr(b->text.data + from, g->separator, b->text.size - from);
    return found ? (size_t)(found + 1 - b->text.data) : 0;
}

/* No later text can change a hit that starts before a line end, or has all its context. */
static size_t settled_until(const block_geometry *g, const block_store *b) {
    size_t with_context = minus(b->text.size, g->ahead);
    return max_size(max_size(last_line_end(g, b, b->from), with_context), b->from);
}

static size_t end_of_broken_text(const block_geometry *g, const block_store *b) {
    return g->needs_true_end ? settled_until(g, b) : b->text.size;
}

/* A file has shrunk, and no longer has even the block's leading context. */
static void make_empty_if_shrunk(block_store *b) {
    if (b->text.size >= b->from) return;
    b->offset += b->from;
    b->from = 0;
    b->text.size = 0;
}

/* ---- In turn ---- */

/* What was read to tell the input's format becomes the first block, with no copy. */
static void adopt_look_ahead(const text_reader *r, block_store *b) {
    source *text = r->in->text;
    bool fits = text->ahead.size > 0 && text->ahead.size <= r->geometry->own;
    if (b->text.size == 0 && text->taken == 0 && fits) bytes_swap(&b->text, &text->ahead);
}

/* After a short block, a full one ends with a binary window again. */
static size_t own_end(const block_geometry *g, const block_store *b) {
    size_t end = b->from + g->own;
    if (g->own % BINARY_WINDOW != 0) return end;
    return end - (b->offset + end) % BINARY_WINDOW;
}

/* Whether the text from `fresh` on gives a consumer something to do. */
static bool is_worth_handing_over(const block_geometry *g, const block_store *b, size_t fresh) {
    if (g->separator == HF_NO_SEPARATOR) return settled_until(g, b) > b->from;
    return last_line_end(g, b, fresh) > 0;
}

/* Fills the block, but hands over whole lines rather than wait for a slow pipe. */
static fill_end read_until(const text_reader *r, block_store *b, size_t full) {
    patience waiting = MUST_NOT_WAIT;
    size_t fresh = b->from; /* no line ends before this */
    while (b->text.size < full) {
        ssize_t got = source_read(r->in->text, bytes_end(&b->text), full - b->text.size, waiting);
        if (got == READ_END) return INPUT_ENDS;
        if (got == READ_FAILED) return INPUT_BREAKS_OFF;

        if (got == READ_WOULD_WAIT) {
            if (is_worth_handing_over(r->geometry, b, fresh)) return INPUT_PAUSES;
            fresh = max_size(fresh, b->text.size);
            waiting = MAY_WAIT;
        } else {
            b->text.size += (size_t)got;
            waiting = MUST_NOT_WAIT;
        }
    }
    return BLOCK_IS_FULL;
}

static bool read_in_turn(text_reader *r, block_store *b) {
    const block_geometry *g = r->geometry;
    if (!seam_begin_block(&r->seam, b)) return false;
    adopt_look_ahead(r, b);

    size_t full = round_up(own_end(g, b) + g->ahead, g->alignment);
    if (!bytes_reserve(&b->text, minus(full, b->text.size))) return false;
    fill_end why = read_until(r, b, full);
    make_empty_if_shrunk(b);

    switch (why) {
    case BLOCK_IS_FULL: b->to = own_end(g, b); break;
    case INPUT_PAUSES: b->to = settled_until(g, b); break;
    case INPUT_ENDS: b->to = b->text.size; break;
    case INPUT_BREAKS_OFF: b->to = end_of_broken_text(g, b); break;
    }

    /* An end that lies in the context is for a later block. */
    b->is_last = (why == INPUT_ENDS || why == INPUT_BREAKS_OFF) && b->to <= own_end(g, b);
    b->to = min_size(b->to, own_end(g, b));
    return b->is_last || seam_take(&r->seam, b, g);
}

/* ---- By position ---- */

/* It is the offset in the file that is aligned, for the sake of the kernel's copy. */
static uint64_t next_context_start(const text_reader *r) {
    uint64_t before_text = r->in->raw.start + r->in->mark_size;
    return minus(context_start(r->geometry, before_text + r->next), before_text);
}

static bool has_full_block_left(const text_reader *r) {
    uint64_t needed = r->next + r->geometry->own + r->geometry->ahead;
    return r->in->mark_size + needed <= r->in->raw.size;
}

static void place_block(text_reader *r, block_store *b) {
    uint64_t offset = next_context_start(r);
    store_begin(b, offset, r->next - offset);
    b->to = b->from + r->geometry->own;
    b->is_unread = true;

    r->next += r->geometry->own;
    raw_count_until(&r->in->raw, r->in->mark_size + r->next);
}

/* The seam is empty: the next block reads its leading context too. A failure shows in that read. */
static void go_on_in_turn(text_reader *r) {
    r->by_position = false;
    r->seam.offset = next_context_start(r);
    r->seam.from = r->next - r->seam.offset;
    (void)raw_seek(&r->in->raw, r->in->mark_size + r->seam.offset);
}

void text_reader_fill(const text_reader *r, block_store *b) {
    assert(b->is_unread);
    size_t wanted = b->to + r->geometry->ahead;
    if (!bytes_reserve(&b->text, wanted)) {
        b->error_number = ENOMEM;
        b->is_void = true;
        return;
    }

    uint64_t first = r->in->mark_size + b->offset;
    b->text.size = raw_read_at(&r->in->raw, first, b->text.data, wanted, &b->error_number);
    if (b->text.size == wanted) return;

    /* The file has shrunk, or cannot be read: it ends where the reading does. */
    make_empty_if_shrunk(b);
    b->to = end_of_broken_text(r->geometry, b);
    b->is_last = true;
}

bool text_reader_next(text_reader *r, block_store *b) {
    if (r->by_position && !has_full_block_left(r)) go_on_in_turn(r);
    if (!r->by_position) return read_in_turn(r, b);
    place_block(r, b);
    return true;
}
