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
        text->ahead.size <= BLOCK_BYTES) {
        buffer empty = b->text;
        b->text = text->ahead;
        text->ahead = empty;
    }
    size_t own = block_bytes(&r->shape),
           full = round_up(b->from + own + r->shape.ahead, CACHE_LINE), line_end = 0;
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
    if (!b->is_last) seam_take(&r->seam, b, r->shape.behind);
}

void text_reader_next(text_reader *r, block *b) {
    if (!r->by_position) {
        read_in_turn(r, b);
        return;
    }
    uint64_t size = r->in->size - r->in->encoding.mark_size;
    size_t own = min_size(block_bytes(&r->shape), size - r->next);
    uint64_t skipped = r->in->start + r->in->encoding.mark_size;
    b->offset =
        minus((skipped + minus(r->next, r->shape.behind)) / CACHE_LINE * CACHE_LINE, skipped);
    b->from = r->next - b->offset;
    b->to = b->from + own;
    r->next += own;
    b->is_last = r->next == size;
    b->read_error = 0;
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
