#include "nuls.h"

enum { PIECE_BYTES = 4096 }; /* read at a time, on the stack */

/* `text` starts at `offset`, which is not past what has been surveyed. */
static void survey_text(nul_survey *s, slice text, uint64_t offset, uint64_t window_end) {
    uint64_t end = min_size(offset + text.size, window_end);
    if (s->met_nul || s->clear_until >= end) return;
    assert(offset <= s->clear_until);

    const uint8_t *nul = memchr(text.data + (s->clear_until - offset), 0, end - s->clear_until);
    s->met_nul = nul != NULL;
    s->clear_until = nul ? offset + (size_t)(nul - text.data) : end;
}

/* An error is left for the block that meets it. */
static void survey_by_position(nul_survey *s, const input *in, uint64_t window_end) {
    while (!s->met_nul && s->clear_until < window_end) {
        uint8_t piece[PIECE_BYTES];
        int error_number = 0;
        uint64_t offset = s->clear_until;
        size_t size =
            raw_read_at(&in->raw, in->mark_size + offset, piece, sizeof piece, &error_number);
        if (size == 0) return;
        survey_text(s, (slice){.data = piece, .size = size}, offset, window_end);
    }
}

static void survey_in_turn(nul_survey *s, source *text, const block_geometry *g,
                           const block_store *b, uint64_t window_end) {
    /* Blocks of whole windows end early only when there is no more to be had. */
    uint64_t after_block = b->offset + b->text.size;
    if (g->own % BINARY_WINDOW != 0) {
        while (after_block + source_ahead(text).size < window_end)
            if (source_look_further(text, LOOK_AHEAD, MUST_NOT_WAIT) <= 0) break;
    }

    survey_text(s, bytes_slice(&b->text), b->offset, window_end);
    survey_text(s, source_ahead(text), after_block, window_end);
}

void survey_rest_of_window(nul_survey *survey, input *in, const block_geometry *g, block_store *b) {
    uint64_t end = b->offset + b->to, window_end = round_up(end, BINARY_WINDOW);
    if (survey->clear_until < end) *survey = (nul_survey){.clear_until = end};

    if (b->is_unread)
        survey_by_position(survey, in, window_end);
    else
        survey_in_turn(survey, in->text, g, b, window_end);
    if (survey->met_nul) b->first_nul = survey->clear_until - b->offset;
}

size_t find_nuls(block_store *b) {
    const uint8_t *text = b->text.data, *first = memchr(text, 0, b->text.size);
    if (!first) return NO_NUL;

    const uint8_t *own = memchr(text + b->from, 0, b->to - b->from);
    if (own) b->first_nul = (size_t)(own - text);
    return (size_t)(first - text);
}

/* Storing every byte, changed or not, lets the compiler use vectors. */
void turn_nuls_into_newlines(block_store *b, size_t first) {
    uint8_t *text = b->text.data;
    size_t size = b->text.size;
    for (size_t at = first; at < size; at++) text[at] = text[at] ? text[at] : '\n';
}
