#include "text_blocks.h"

#include <errno.h>
#include <unistd.h>

/* The end of the last whole line in the block's own text, or 0. */
static size_t last_line_end(const text_reader *r, const block *b, size_t from) {
    if (r->shape.separator < 0) return 0;
    const uint8_t *found = memrchr(b->text.data + from, r->shape.separator, b->text.size - from);
    return found ? (size_t)(found + 1 - b->text.data) : 0;
}

static size_t settled_until(const text_reader *r, const block *b, size_t line_end) {
    return max_size(max_size(line_end, minus(b->text.size, r->shape.ahead)), b->from);
}

/* Fills the block, but hands over whole lines rather than wait for a slow pipe. */
static void read_in_turn(text_reader *r, block *b) {
    seam_give(&r->seam, b);
    source *text = r->in->text;
    /* What was read to tell the file's format becomes the first block, with no copy. */
    if (b->text.size == 0 && text->taken == 0 && text->ahead.size > 0 &&
        text->ahead.size <= nominal_block_size()) {
        buffer empty = b->text;
        b->text = text->ahead;
        text->ahead = empty;
    }
    size_t own = block_bytes(&r->shape),
           full = round_up(b->from + own + r->shape.ahead, block_alignment()), line_end = 0;
    buffer_reserve(&b->text, full - b->text.size);
    ssize_t got = 1;
    for (size_t looked = b->from; b->text.size < full;) {
        got = source_read(text, b->text.data + b->text.size, full - b->text.size,
                          got == READ_WOULD_WAIT);
        if (got > 0) {
            b->text.size += (size_t)got;
            continue;
        }
        if (got == READ_END) break;
        line_end = last_line_end(r, b, looked);
        looked = b->text.size;
        if (got == READ_FAILED || line_end > 0 ||
            (r->shape.separator < 0 && settled_until(r, b, 0) > b->from))
            break;
    }
    b->is_last = got == READ_END || got == READ_FAILED;
    bool has_true_end = got == READ_END || (got == READ_FAILED && !r->shape.needs_true_end);
    b->to = has_true_end ? b->text.size : got > 0 ? b->from + own : settled_until(r, b, line_end);
    if (b->to > b->from + own) {
        b->to = b->from + own;
        b->is_last = false;
    }
    if (!b->is_last) seam_take(&r->seam, b, r->shape.behind);
}

static void survey(text_reader *r, slice text, uint64_t offset, uint64_t until) {
    uint64_t end = min_size(offset + text.size, until);
    if (r->met_nul || r->surveyed >= end) return;
    const uint8_t *nul = memchr(text.data + (r->surveyed - offset), 0, end - r->surveyed);
    r->met_nul = nul != NULL;
    r->surveyed = nul ? offset + (size_t)(nul - text.data) : end;
}

/* A block that ends within a window must know of a NUL in the rest of that window. */
static void look_for_nul(text_reader *r, block *b) {
    uint64_t until = round_up(b->offset + b->to, BINARY_WINDOW);
    source *text = r->in->text;
    if (!r->by_position) {
        uint64_t after = b->offset + b->text.size;
        while (after + source_ahead(text).size < until &&
               source_look_further(text, LOOK_AHEAD, false) > 0)
            continue;
        survey(r, buffer_slice(&b->text), b->offset, until);
        survey(r, source_ahead(text), after, until);
    }
    while (r->by_position && !r->met_nul && r->surveyed < until) {
        uint8_t piece[4096];
        ssize_t got = pread(r->in->fd, piece, sizeof piece,
                            (off_t)(r->in->start + r->in->encoding.mark_size + r->surveyed));
        if (got <= 0) r->surveyed = until;
        if (got > 0) survey(r, (slice){piece, (size_t)got}, r->surveyed, until);
    }
    if (r->met_nul && r->surveyed >= b->offset + b->from) b->first_nul = r->surveyed - b->offset;
}

static void place_block(text_reader *r, block *b) {
    uint64_t size = r->in->size - r->in->encoding.mark_size;
    size_t own = min_size(block_bytes(&r->shape), size - r->next);
    uint64_t skipped = r->in->start + r->in->encoding.mark_size;
    b->offset = minus((skipped + minus(r->next, max_size(r->shape.behind, 1))) / block_alignment() *
                          block_alignment(),
                      skipped);
    b->from = r->next - b->offset;
    b->to = b->from + own;
    r->next += own;
    b->is_last = r->next == size;
    b->read_error = 0;
}

void text_reader_next(text_reader *r, block *b) {
    if (r->by_position)
        place_block(r, b);
    else
        read_in_turn(r, b);
    if (r->finds_nuls && forced_block_size()) look_for_nul(r, b);
}

/* A file that has shrunk ends where the reading does. */
void text_reader_fill(const text_reader *r, block *b) {
    if (!r->by_position) return;
    const input *in = r->in;
    uint64_t first = in->encoding.mark_size + b->offset;
    size_t wanted = min_size(b->to + r->shape.ahead, in->size - first);
    b->text.size = 0;
    buffer_reserve(&b->text, wanted);
    while (b->text.size < wanted) {
        ssize_t got = pread(in->fd, b->text.data + b->text.size, wanted - b->text.size,
                            (off_t)(in->start + first + b->text.size));
        if (got < 0 && errno == EINTR) continue;
        if (got < 0) b->read_error = errno;
        if (got <= 0) break;
        b->text.size += (size_t)got;
    }
    if (b->text.size < wanted) {
        b->is_last = true;
        b->from = min_size(b->from, b->text.size);
        b->to = r->shape.needs_true_end ? settled_until(r, b, last_line_end(r, b, b->from))
                                        : b->text.size;
    }
    add_bytes_read(b->to - b->from);
}
