#include "decoded_blocks.h"

#include "files/base/failure.h"
#include "files/decode/decoder.h"

#include <errno.h>

/* Cuts in the file count code units from the start of the text. Each unit gives at least a byte
 * of text, so a number of bytes is also enough units. */

enum { PIECE_UNITS = 32 << 10 }; /* read at a time, so that they are decoded from cache */

/* A cut within a surrogate pair moves to the pair's end. */
enum { MOST_MOVE = 1 };

/* Decoded text, and the memory that it is read through. */
typedef struct {
    byte_array *text, *scratch;
    bool had_faults;
    int error_number;
    uint64_t stop; /* the offset in the file up to which the last range was decoded */
} decoding;

static uint64_t file_offset(const decoded_reader *d, uint64_t cut) {
    return d->reader->in->mark_size + cut * d->decoder->unit;
}

static uint64_t units_in_file(const decoded_reader *d) {
    const input *in = d->reader->in;
    return minus(in->raw.size, in->mark_size) / d->decoder->unit;
}

/* ---- Decoding a range ---- */

/* `bytes` is the unit at `cut`, and has the one before it too. */
static size_t bytes_to_move(const decoded_reader *d, uint64_t cut, const uint8_t *bytes) {
    const direct_decoder *decoder = d->decoder;
    if (cut == 0 || cut == units_in_file(d)) return 0;
    bool splits_pair = direct_is_second_half(decoder, bytes) &&
                       direct_is_first_half(decoder, bytes - decoder->unit);
    return splits_pair ? decoder->unit : 0;
}

static bool append_piece(const decoded_reader *d, uint64_t start, uint64_t end, decoding *out) {
    /* The kernel copies fastest from the start of a cache line. */
    uint64_t base = file_offset(d, minus(start, 1)) / CACHE_LINE_BYTES * CACHE_LINE_BYTES;
    size_t wanted = file_offset(d, min_size(end + MOST_MOVE, units_in_file(d))) - base;
    size_t room = (end + MOST_MOVE - start) * DIRECT_BYTES_PER_UNIT + DIRECT_SPARE_BYTES;
    out->scratch->size = 0;
    if (!bytes_reserve(out->scratch, wanted) || !bytes_reserve(out->text, room)) {
        out->error_number = ENOMEM;
        return false;
    }
    uint8_t *bytes = out->scratch->data;
    if (raw_read_at(&d->reader->in->raw, base, bytes, wanted, &out->error_number) < wanted)
        return false;

    size_t from = file_offset(d, start) - base, to = file_offset(d, end) - base;
    from += bytes_to_move(d, start, bytes + from);
    to += bytes_to_move(d, end, bytes + to);
    slice units = {.data = bytes + from, .size = to - from};
    out->text->size += direct_decode(d->decoder, units, bytes_end(out->text), &out->had_faults);
    out->stop = base + to;
    return true;
}

/* False after an error, or if the file has shrunk. */
static bool append_range(const decoded_reader *d, uint64_t start, uint64_t end, decoding *out) {
    for (; start < end; start += PIECE_UNITS)
        if (!append_piece(d, start, min_size(start + PIECE_UNITS, end), out)) return false;
    return true;
}

static bool append_context_before(const decoded_reader *d, uint64_t cut, decoding *out) {
    return append_range(d, minus(cut, d->reader->geometry->behind + MOST_MOVE), cut, out);
}

/* ---- Placing: in turn ---- */

void decoded_reader_init(decoded_reader *d, text_reader *reader, size_t threads,
                         bool surveys_nuls) {
    const input *in = reader->in;
    bool decodes_file = in->encoding.name && in->text->below == &in->raw.base;
    bool is_large = in->raw.size > MOST_BLOCKS_IN_TURN * reader->geometry->nominal;
    if (threads == 1 || !decodes_file || !is_large) return;
    const direct_decoder *decoder = decoder_by_position(in->text);
    if (!decoder) return;

    *d = (decoded_reader){
        .is_active = true,
        .reader = reader,
        .decoder = decoder,
        .surveys_nuls = surveys_nuls,
        .order = RELAY_INIT,
    };
}

bool decoded_reader_place(decoded_reader *d, block_store *b) {
    const block_geometry *g = d->reader->geometry;
    uint64_t end = (d->placed + 1) * g->own;
    if (d->has_given_up || end + g->ahead + MOST_MOVE >= units_in_file(d)) return false;

    store_begin(b, 0, 0);
    b->is_unread = true;
    b->leg = d->placed++;
    raw_count_until(&d->reader->in->raw, file_offset(d, end));
    return true;
}

void decoded_reader_hand_over(decoded_reader *d) {
    assert(d->order.leg == d->placed);
    d->is_active = false;
    if (d->joined == 0) return;

    input *in = d->reader->in;
    block_seam *seam = &d->reader->seam;
    byte_array scratch = {0};
    uint64_t cut = d->joined * d->reader->geometry->own;
    decoding context = {.text = &seam->text, .scratch = &scratch};
    bool has_context = append_context_before(d, cut, &context);
    bytes_free(&scratch);

    if (!has_context) seam->text.size = 0;
    seam->from = seam->text.size;
    seam->offset = d->text_size - seam->from;
    source_start_afresh(in->text);
    if (has_context) {
        (void)raw_seek(&in->raw, context.stop);
    } else if (context.error_number != 0) {
        fail_to_read(&in->shared.problem, context.error_number);
        in->text->state = SOURCE_FAILED;
    } else {
        in->text->state = SOURCE_ENDED; /* the file has shrunk */
    }
}

void decoded_reader_free(decoded_reader *d) {
    if (d->reader) relay_free(&d->order);
}

/* ---- Filling: side by side ---- */

static bool decode_block(const decoded_reader *d, block_store *b, bool *had_faults) {
    const block_geometry *g = d->reader->geometry;
    uint64_t start = b->leg * g->own, end = start + g->own;
    decoding out = {.text = &b->text, .scratch = &b->raw};
    if (!append_context_before(d, start, &out)) return false;
    b->from = b->text.size;
    if (!append_range(d, start, end, &out)) return false;
    b->to = b->text.size;
    *had_faults = out.had_faults;
    return append_range(d, end, end + g->ahead + MOST_MOVE, &out);
}

/* The block may end anywhere in a binary window, so the rest of that is decoded too, a piece at a
 * time after the block's text. A failure to read is left for the block that meets it. */
static void survey_window(const decoded_reader *d, block_store *b) {
    size_t text_size = b->text.size;
    size_t at = b->to, window_end = round_up(b->offset + b->to, BINARY_WINDOW) - b->offset;
    uint64_t cut = (b->leg + 1) * d->reader->geometry->own;
    decoding out = {.text = &b->text, .scratch = &b->raw};

    while (at < window_end && cut < units_in_file(d) && b->first_nul == NO_NUL) {
        uint64_t end = min_size(cut + min_size(window_end - at, PIECE_UNITS), units_in_file(d));
        if (!append_piece(d, cut, end, &out)) break;

        const uint8_t *piece = b->text.data + text_size;
        size_t size = min_size(b->text.size - text_size, window_end - at);
        const uint8_t *nul = memchr(piece, 0, size);
        if (nul) b->first_nul = at + (size_t)(nul - piece);
        b->text.size = text_size;
        at += size;
        cut = end;
    }
    if (out.error_number == ENOMEM) {
        b->error_number = ENOMEM;
        b->is_void = true;
    }
}

void decoded_reader_fill(decoded_reader *d, block_store *b) {
    assert(b->is_unread);
    bool had_faults = false, is_whole = !d->has_given_up && decode_block(d, b, &had_faults);

    relay_await(&d->order, b->leg);
    if (!is_whole) d->has_given_up = true;
    b->is_skipped = d->has_given_up;
    if (!b->is_skipped) {
        if (had_faults) d->reader->in->had_faults = true;
        b->offset = minus(d->text_size, b->from);
        d->text_size += b->to - b->from;
        d->joined++;
    }
    relay_pass_on(&d->order);

    if (!b->is_skipped && d->surveys_nuls) survey_window(d, b);
}
