/* Turns hits into runs of whole lines with and without one, across the borders of blocks.
 *
 * Only the lines around hits are ever looked for. A line that crosses a border is kept, if lines
 * are printed, along with those that may become leading context; otherwise nothing is kept, so that
 * counting takes the same memory for any line length.
 */
#include "common/unicode.h"
#include "lines.h"

typedef struct {
    line_selector selector;
    uint64_t undecided;     /* the start of the first line not yet taken */
    uint64_t matched_until; /* lines that start before this, from `undecided` on, have a hit */

    text_view whole;   /* the block's text; once `joined`, from its first whole line */
    bool joined;       /* whether the line that runs into this block has been taken */
    buffer kept;       /* the text just before the block */
    uint64_t empty_at; /* how far the empty pattern has been tried */

    uint64_t binary_from; /* a line start in this block, or UINT64_MAX */
    bool is_binary;
    uint64_t found_as_text;
} line_state;

static void begin(consumer *c) {
    line_state *s = c->state;
    const options *o = c->o;
    bool needs_one = o->output == OUTPUT_NAMES || o->output == OUTPUT_NOTHING;
    s->selector.prints = o->output == OUTPUT_LINES;
    s->selector.wanted = min_size(o->max_count, needs_one ? 1 : UINT64_MAX);
    if (c->q->patterns.has_empty && !o->whole_line && !o->whole_word) s->matched_until = UINT64_MAX;
    line_printer_begin(&s->selector.printer, c);
}

static void begin_block(consumer *c) {
    line_state *s = c->state;
    const block *b = c->block;
    uint8_t line_end = c->o->line_end;
    s->whole = c->view;
    s->joined = false;
    s->empty_at = s->whole.start;
    /* An unfinished last line gets its line end in the buffer's spare byte. */
    if (b->is_last && b->to == b->text.size && b->to > 0 && b->text.data[b->to - 1] != line_end) {
        b->text.data[b->to] = line_end;
        s->whole.end++;
    }
    s->binary_from = UINT64_MAX;
    if (b->first_nul == SIZE_MAX || s->is_binary) return;
    uint64_t window = (b->offset + b->first_nul) / BINARY_WINDOW * BINARY_WINDOW;
    s->binary_from = view_line_start(&s->whole, line_end, max_size(window, s->whole.start));
}

/* Takes the block's first line, together with whatever of it came before. */
static void join_first_line(consumer *c, line_state *s) {
    uint64_t start = s->whole.start, end = view_next_line(&s->whole, c->o->line_end, start);
    text_view *earlier = &s->selector.earlier;
    *earlier = s->whole;
    if (s->selector.prints) {
        earlier->start = start - s->kept.size;
        put_slice(&s->kept, view_slice(&s->whole, start, end));
        earlier->text = s->kept.data;
    }
    earlier->end = end;
    take_lines(&s->selector, c, earlier, max_size(s->undecided, earlier->start), end,
               s->matched_until > s->undecided);
    view_place(&s->whole, end);
    s->whole.text = view_at(&s->whole, end);
    s->whole.start = s->undecided = end;
    s->joined = true;
}

static void take_text_until(consumer *c, line_state *s, uint64_t offset) {
    if (offset <= s->whole.start) return;
    if (!s->joined) join_first_line(c, s);
    uint64_t border = s->undecided;
    if (s->matched_until > border && offset > border)
        border = view_next_line(&s->whole, c->o->line_end, min_size(s->matched_until, offset) - 1);
    take_lines(&s->selector, c, &s->whole, s->undecided, border, true);
    if (offset > border) take_lines(&s->selector, c, &s->whole, border, offset, false);
    s->undecided = max_size(border, offset);
}

static void become_binary(consumer *c, line_state *s) {
    s->is_binary = true;
    s->binary_from = UINT64_MAX;
    if (c->o->binary == BINARY_SKIP) c->found = 0;
    s->found_as_text = c->found;
    if (c->o->output == OUTPUT_LINES)
        s->selector.wanted = min_size(s->selector.wanted, c->found + 1);
    s->selector.prints = false;
    s->selector.context_owed = 0;
    c->done = c->o->binary == BINARY_SKIP || c->found >= s->selector.wanted;
}

/* Takes all lines before `offset`, which is a line's start or the block's. */
static void take_until_line(consumer *c, line_state *s, uint64_t offset) {
    if (UNLIKELY(offset >= s->binary_from)) {
        take_text_until(c, s, s->binary_from);
        if (!c->done) become_binary(c, s);
    }
    take_text_until(c, s, offset);
}

static void mark(consumer *c, line_state *s, uint64_t line_start, uint64_t until) {
    take_until_line(c, s, line_start);
    s->matched_until = max_size(s->matched_until, until);
}

/* Looks for a line's start only if that line has no hit yet. */
static void mark_from(consumer *c, line_state *s, uint64_t offset, uint64_t until) {
    uint64_t from = max_size(s->whole.start, minus(s->matched_until, 1));
    const uint8_t *found =
        from < offset ? memrchr(view_at(&s->whole, from), c->o->line_end, offset - from) : NULL;
    mark(c, s, found ? s->whole.start + (size_t)(found + 1 - s->whole.text) : 0, until);
}

static bool empty_pattern_matches(const consumer *c, size_t at, size_t size) {
    const uint8_t *text = c->block->text.data, line_end = c->o->line_end;
    bool utf8 = !c->o->bytes;
    if (!c->o->whole_line)
        return !word_ends_at(text, size, at, utf8) && !word_begins_at(text, size, at, utf8) &&
               (!utf8 || utf8_unit_start(text, size, at) == at);
    bool crlf = c->q->rules.flags & HF_CRLF && text[at] == '\r' && at + 1 < size &&
                text[at + 1] == line_end;
    return (at == 0 || text[at - 1] == line_end) && (text[at] == line_end || crlf);
}

/* The library takes no empty pattern; with -w or -x it selects only some lines, found here. */
static void try_empty_pattern(consumer *c, line_state *s, uint64_t until) {
    if (!c->q->patterns.has_empty || s->matched_until == UINT64_MAX) return;
    const block *b = c->block;
    size_t size = max_size(b->text.size, s->whole.end - b->offset);
    for (; s->empty_at < until && !c->done; s->empty_at++)
        if (s->empty_at >= s->matched_until &&
            empty_pattern_matches(c, s->empty_at - b->offset, size))
            mark_from(c, s, s->empty_at, s->empty_at + 1);
}

static void take(consumer *c, const hf_hit *hits, size_t count) {
    line_state *s = c->state;
    for (size_t i = 0; i < count && !c->done; i++) {
        hf_hit hit = hits[i];
        hit.start += c->block->offset;
        hit.end += c->block->offset;
        try_empty_pattern(c, s, hit.start);
        if (!c->q->crosses_lines) { /* the hit is a line's part of this block */
            if (s->joined)
                mark(c, s, hit.start, hit.end + 1);
            else /* it may begin after a character that the block's border cuts */
                mark_from(c, s, hit.start, hit.end + 1);
            continue;
        }
        mark_from(c, s, hit.start, hit.end);
        if (s->selector.prints) line_printer_keep(&s->selector.printer, c, hit);
    }
}

static void keep_for_next_block(consumer *c, line_state *s) {
    uint64_t from = s->whole.start;
    if (s->joined) {
        size_t wanted = c->o->before;
        const text_view *earlier = &s->selector.earlier;
        from = unprinted_before(&s->selector, c, &s->whole, s->undecided, &wanted);
        uint64_t first = from == earlier->end
                             ? unprinted_before(&s->selector, c, earlier, from, &wanted)
                             : earlier->end;
        buffer_drop_front(&s->kept, first - earlier->start);
    }
    put_slice(&s->kept, view_slice(&s->whole, from, s->whole.end));
    line_printer_forget(&s->selector.printer, s->whole.end - s->kept.size);
}

static void end_block(consumer *c) {
    line_state *s = c->state;
    try_empty_pattern(c, s, s->whole.end);
    take_until_line(c, s, view_line_start(&s->whole, c->o->line_end, s->whole.end));
    if (c->done) return;
    if (s->selector.prints) {
        keep_for_next_block(c, s);
    } else if (!c->o->invert && s->undecided < min_size(s->matched_until, s->whole.end) &&
               c->found + 1 == s->selector.wanted && c->o->max_count == UNSET) {
        c->found++; /* the answer is known, however long this line goes on */
        c->done = true;
    }
}

static void end(consumer *c) {
    line_state *s = c->state;
    if (s->is_binary && c->o->output == OUTPUT_LINES && c->found > s->found_as_text)
        outlet_message(c->out, "%s: binary file matches", c->out->path);
    buffer_free(&s->kept);
    free(s->selector.printer.kept.at);
}

const consumer_type line_consumer = {sizeof(line_state), begin, begin_block, take, end_block, end};
