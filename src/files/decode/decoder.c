#include "decoder.h"

#include "files/base/failure.h"
#include "tracker.h"

/* iconv never runs out of room here: that makes glibc convert the same bytes again, and converters
 * that give several characters for one code have to resume in the middle of it. So it is offered a
 * piece at a time, and the buffer can take the worst that a piece may give after a full batch. */
enum {
    PIECE_BYTES = 16 << 10,
    BATCH_BYTES = LOOK_AHEAD,
    SLACK_BYTES = 64, /* for a letter that was held back, and a replacement */
    DECODED_BYTES = BATCH_BYTES + PIECE_BYTES * MOST_BYTES_PER_BYTE + SLACK_BYTES
};

/* Beside a direct decoder, iconv gets only what that cannot take: the last bytes of a reader's room
 * or of the input. So it is offered no more than a surrogate pair. */
enum { SCRAP_BYTES = 4 };

typedef struct {
    source base;
    encoding encoding;
    bool has_converter;
    iconv_t converter;
    tracker *offsets; /* or NULL */
    direct_decoder direct;
    size_t piece_size, batch_size; /* for iconv */

    bool *had_faults;
    bool fault_is_replaced; /* U+FFFD was the last thing written, and nothing was consumed since */

    uint8_t *decoded;
    size_t size, taken;
} decoder;

/* Accounts for text that was just written at the end of the buffer. */
static void keep_text(decoder *d, slice bytes, size_t text_size) {
    slice text = {.data = d->decoded + d->size, .size = text_size};
    if (d->offsets) tracker_note_step(d->offsets, bytes, text);
    d->size += text_size;
}

static void let_out_held_letter(decoder *d) {
    size_t size = converter_flush(d->converter, d->decoded + d->size, DECODED_BYTES - d->size);
    keep_text(d, (slice){0}, size);
}

/* `consumed` is how many of the invalid bytes the converter took. */
static void replace_fault(decoder *d, size_t consumed) {
    /* A flush would also undo a shift, so it is only for converters that hold letters. */
    if (d->encoding.holds_letters) let_out_held_letter(d);

    static const uint8_t replacement[] = {0xEF, 0xBF, 0xBD};
    memcpy(d->decoded + d->size, replacement, sizeof replacement);
    d->size += sizeof replacement;
    if (d->offsets) tracker_note_replacement(d->offsets, consumed, sizeof replacement);
    d->fault_is_replaced = true;
    *d->had_faults = true;
}

static void skip_fault(decoder *d, size_t size) {
    source_consume(d->base.below, size);
    if (d->offsets) tracker_note_skip(d->offsets, size);
    d->fault_is_replaced = false;
}

/* Converts a piece, or for the sake of offsets as little as the converter will take. */
static conversion convert_front(const decoder *d, slice in) {
    slice offered = {.data = in.data, .size = d->offsets ? 1 : min_size(in.size, d->piece_size)};
    for (;; offered.size++) {
        conversion c =
            convert(d->converter, offered, d->decoded + d->size, DECODED_BYTES - d->size);
        bool wants_more = c.stop == EINVAL && c.consumed == 0 && c.produced == 0;
        if (!wants_more || offered.size == in.size) return c;
    }
}

/* Returns false if nothing can be done until more bytes come.
 *
 * Most converters stop before invalid bytes, but some after them (CP949, ISO-2022-CN-EXT), and
 * nothing tells which. So a fault is first replaced, and bytes are skipped only if the converter
 * then still cannot go on. */
static bool decode_front(decoder *d, slice in) {
    conversion c = convert_front(d, in);
    source_consume(d->base.below, c.consumed);
    bool moved = c.consumed > 0 || c.produced > 0;
    if (moved) d->fault_is_replaced = false;

    if (c.stop == EILSEQ && c.consumed > 0 && c.produced == 0) {
        replace_fault(d, c.consumed);
        return true;
    }
    if (moved) {
        keep_text(d, (slice){.data = in.data, .size = c.consumed}, c.produced);
        if (c.stop == EILSEQ) replace_fault(d, 0);
        return true;
    }

    size_t unit = max_size(d->encoding.unit, 1);
    bool is_unfinished = c.stop == EINVAL || in.size < unit;
    if (is_unfinished && d->base.below->state == SOURCE_OPEN) return false;
    if (d->fault_is_replaced)
        skip_fault(d, min_size(unit, in.size));
    else
        replace_fault(d, 0);
    return true;
}

/* Decodes a batch of what is at hand. */
static void decode_batch(decoder *d) {
    const source *below = d->base.below;
    d->size = 0;
    d->taken = 0;
    while (d->size < d->batch_size && source_ahead(below).size > 0)
        if (!decode_front(d, source_ahead(below))) break;

    if (below->state != SOURCE_OPEN && source_ahead(below).size == 0) let_out_held_letter(d);
}

/* Decodes what is at hand, as far as it surely fits, straight into the reader's memory. */
static size_t decode_directly(decoder *d, uint8_t *out, size_t room) {
    if (d->direct.kind == DIRECT_NONE || d->fault_is_replaced) return 0;
    slice in = source_ahead(d->base.below);
    size_t unit = d->direct.unit, fitting = minus(room, DIRECT_SPARE_BYTES) / DIRECT_BYTES_PER_UNIT;
    in.size = min_size(in.size / unit, fitting) * unit;
    if (in.size > 0 && direct_is_first_half(&d->direct, in.data + in.size - unit)) in.size -= unit;
    if (in.size == 0) return 0;

    source_consume(d->base.below, in.size);
    return direct_decode(&d->direct, in, out, d->had_faults);
}

static ssize_t read_decoded(source *self, uint8_t *out, size_t room, patience waiting) {
    decoder *d = (decoder *)self;
    while (d->taken == d->size) {
        size_t direct_size = decode_directly(d, out, room);
        if (direct_size > 0) return (ssize_t)direct_size;

        decode_batch(d);
        if (d->offsets && !tracker_publish(d->offsets)) {
            fail_for_memory(&self->shared->problem);
            return READ_FAILED;
        }
        if (d->size > 0) break;

        /* When the end first shows, one more batch takes what was left waiting for more. */
        bool had_ended = self->below->state != SOURCE_OPEN;
        ssize_t got = source_look_further(self->below, LOOK_AHEAD, waiting);
        if (got == READ_WOULD_WAIT || had_ended) return got;
    }

    size_t size = min_size(room, d->size - d->taken);
    memcpy(out, d->decoded + d->taken, size);
    d->taken += size;
    return (ssize_t)size;
}

static void release(source *self) {
    decoder *d = (decoder *)self;
    if (d->has_converter) iconv_close(d->converter);
    tracker_free(d->offsets);
    free(d->decoded);
}

static bool prepare(decoder *d, offset_table *offsets) {
    problem *failure = &d->base.shared->problem;
    d->has_converter = converter_open(&d->converter, "UTF-8", d->encoding.name);
    if (!d->has_converter)
        return fail_in_system(failure, errno, "cannot decode %s", d->encoding.name);

    if (!offsets) direct_init(&d->direct, &d->encoding, d->converter);
    bool is_direct = d->direct.kind != DIRECT_NONE;
    d->piece_size = is_direct ? SCRAP_BYTES : PIECE_BYTES;
    d->batch_size = is_direct ? SCRAP_BYTES : BATCH_BYTES;

    d->decoded = malloc(DECODED_BYTES);
    if (offsets) d->offsets = tracker_new(offsets, &d->encoding, d->converter);
    if (!d->decoded || (offsets && !d->offsets)) return fail_for_memory(failure);
    return true;
}

const direct_decoder *decoder_by_position(const source *decoding) {
    assert(decoding->produce == read_decoded);
    const direct_decoder *direct = &((const decoder *)decoding)->direct;
    return direct->kind != DIRECT_NONE ? direct : NULL;
}

source *decoding_source(source *below, const encoding *e, offset_table *offsets, bool *had_faults) {
    source base = {.produce = read_decoded, .release = release, .below = below};
    decoder *d = source_stack(sizeof *d, base);
    if (!d) return NULL;
    d->encoding = *e;
    d->had_faults = had_faults;
    if (prepare(d, offsets)) return &d->base;

    source_unstack(&d->base);
    return NULL;
}
