/* Turns input into windows.
 *
 * The plain way is to translate input into a buffer, search that when it is full, and keep its last
 * bytes, the "history", for hits that cross into what comes next. Text that needs no translation is
 * searched where it lies instead, and only the seams between its pieces are copied.
 */
#include "stream.h"

#include "advance.h"
#include "lib/text/translate.h"

#include <stdlib.h>

enum {
    LEAST_ROOM = 16,       /* bytes: enough to translate any one character */
    LEAST_IN_PLACE = 1024, /* bytes besides its two seams: a smaller piece is simply copied */
    SPARE_CHANGES = 2048   /* characters that folding resizes; they are rare in any real text */
};

static size_t history_size(const hf_matcher *matcher) {
    return matcher->behind + matcher->ahead;
}

static bool folds_unicode(const hf_matcher *matcher) {
    return matcher->translation == TRANSLATE_UNICODE;
}

/* ---- Memory ---- */

static size_t buffer_capacity(const hf_matcher *matcher) {
    /* New text at least as long as the history pays for moving the history. */
    size_t history = history_size(matcher);
    size_t fresh = max_size(matcher->batch_bytes, history);

    /* The text before a part must fit without running the engine, which needs the floor. */
    size_t lead_in = translated_bound(matcher, matcher->info.behind);
    return history + lead_in + fresh + LEAST_ROOM;
}

/* No stretch has more changes than bytes. So this holds those of the history and of the text before
 * a part, and as many new ones as pay for moving the history's. */
static size_t change_capacity(const hf_matcher *matcher) {
    if (!folds_unicode(matcher)) return 0;
    return 2 * history_size(matcher) + matcher->info.behind + SPARE_CHANGES;
}

hf_stream *hf_stream_lay_out(const hf_matcher *matcher, layout *memory, buffering buffer) {
    size_t capacity = buffer == WITH_BUFFER ? buffer_capacity(matcher) : 0;
    size_t most_changes = buffer == WITH_BUFFER ? change_capacity(matcher) : 0;

    hf_stream *stream = LAY_OUT(memory, hf_stream, 1);
    void *state = matcher->engine->open(matcher, memory);
    uint8_t *bytes = LAY_OUT(memory, uint8_t, capacity);
    offset_change *changes = LAY_OUT(memory, offset_change, most_changes);
    if (!stream) return NULL;

    /* The batch, which is last and large, is written before it is read. */
    memset(&stream->scanner, 0, offsetof(scanner, batch));
    stream->scanner.matcher = matcher;
    stream->scanner.state = state;
    stream->scanner.original.changes = changes;
    stream->buffer = bytes;
    stream->capacity = capacity;
    hf_stream_reset(stream);
    return stream;
}

hf_status hf_stream_open(const hf_matcher *matcher, hf_stream **stream) {
    if (stream) *stream = NULL;
    if (!matcher || !stream) return HF_ERROR_ARGUMENT;

    layout memory = {.memory = aligned_alloc(LAYOUT_ALIGNMENT, matcher->info.stream_memory)};
    if (!memory.memory) return HF_ERROR_MEMORY;
    *stream = hf_stream_lay_out(matcher, &memory, WITH_BUFFER);
    assert(memory.size == matcher->info.stream_memory);
    return HF_OK;
}

void hf_stream_reset(hf_stream *stream) {
    if (!stream) return;
    stream->scanner.text = stream->buffer;
    stream->unfinished_size = 0;
    hf_scanner_restart(&stream->scanner);
}

/* The stream is the first thing in its block. */
void hf_stream_free(hf_stream *stream) {
    free(stream);
}

/* ---- Making windows ---- */

/* Moves the end of the window, wherever that lies, to the front of the buffer. */
static void keep_history(hf_stream *stream) {
    scanner *s = &stream->scanner;
    size_t dropped = minus(s->size, history_size(s->matcher));
    hf_scanner_leave(s, s->base + dropped);

    memmove(stream->buffer, s->text + dropped, s->size - dropped);
    s->text = stream->buffer;
    s->base += dropped;
    s->size -= dropped;
}

/* How many more bytes are sure to fit, once translated, in the buffer and in the map of changes. */
static size_t room_left(const hf_stream *stream) {
    const scanner *s = &stream->scanner;
    size_t room = translatable_into(s->matcher, stream->capacity - s->size);
    if (!folds_unicode(s->matcher)) return room;

    /* A character that changes size has at least two bytes. */
    return min_size(room, 2 * (change_capacity(s->matcher) - s->original.count));
}

/* The size of the data's whole units within `room` bytes. */
static size_t fitting_size(const hf_matcher *matcher, const uint8_t *data, size_t size,
                           size_t room) {
    if (size <= room) return size;
    return folds_unicode(matcher) ? utf8_unit_start(data, size, room) : room;
}

/* Translates whole units into the buffer, searching it whenever it is full. */
static void append(hf_stream *stream, const uint8_t *data, size_t size) {
    scanner *s = &stream->scanner;
    while (size > 0) {
        if (room_left(stream) < LEAST_ROOM) {
            hf_scanner_advance(s, INPUT_CONTINUES);
            if (s->stopped) return;
            keep_history(stream);
        }

        size_t taken = fitting_size(s->matcher, data, size, room_left(stream));
        translation_log log = {.map = &s->original, .at = s->base + s->size};
        s->size += hf_translate(s->matcher, data, taken, stream->buffer + s->size, &log);
        assert(taken > 0 && s->size <= stream->capacity);
        data += taken;
        size -= taken;
    }
}

/* As append, for pieces that may cut a character in two. */
static void append_cut_characters(hf_stream *stream, const uint8_t *data, size_t size) {
    /* The character that the last piece cut goes in when it is whole, or cannot become so. */
    while (stream->unfinished_size > 0 && size > 0) {
        bool continues = utf8_is_continuation(*data);
        if (continues) {
            stream->unfinished[stream->unfinished_size++] = *data++;
            size--;
        }
        if (!continues || !utf8_unfinished(stream->unfinished, stream->unfinished_size)) {
            append(stream, stream->unfinished, stream->unfinished_size);
            stream->unfinished_size = 0;
        }
    }
    if (size == 0) return;

    /* One that this piece cuts is kept back. */
    stream->unfinished_size = utf8_unfinished(data, size);
    size_t whole = size - stream->unfinished_size;
    append(stream, data, whole);
    memcpy(stream->unfinished, data + whole, stream->unfinished_size);
}

static void write_in_place(hf_stream *stream, const uint8_t *data, size_t size) {
    scanner *s = &stream->scanner;
    uint64_t base = s->base + s->size;

    /* The seam: enough of the piece is copied to decide every start that needs the earlier text. */
    append(stream, data, history_size(s->matcher));
    if (!s->stopped) hf_scanner_advance(s, INPUT_CONTINUES);
    if (s->stopped) return;

    /* Then the piece itself is the window. */
    hf_scanner_leave(s, base);
    s->text = data;
    s->base = base;
    s->size = size;
    hf_scanner_advance(s, INPUT_PAUSES);
    keep_history(stream);
}

/* ---- Input in pieces ---- */

static hf_status begin_call(hf_stream *stream, hf_on_hits on_hits, void *context) {
    if (!stream || !on_hits) return HF_ERROR_ARGUMENT;
    if (stream->scanner.stopped) return HF_STOPPED;
    if (stream->scanner.input == INPUT_ENDS) return HF_ERROR_ARGUMENT;
    stream->scanner.on_hits = on_hits;
    stream->scanner.context = context;
    return HF_OK;
}

hf_status hf_stream_write(hf_stream *stream, const void *data, size_t size, hf_on_hits on_hits,
                          void *context) {
    if (!data && size > 0) return HF_ERROR_ARGUMENT;
    hf_status status = begin_call(stream, on_hits, context);
    if (status != HF_OK || size == 0) return status;

    scanner *s = &stream->scanner;
    if (s->matcher->translation == TRANSLATE_NOTHING &&
        size >= 2 * history_size(s->matcher) + LEAST_IN_PLACE) {
        write_in_place(stream, data, size);
        return status_of(s);
    }

    if (folds_unicode(s->matcher))
        append_cut_characters(stream, data, size);
    else
        append(stream, data, size);
    if (!s->stopped) hf_scanner_advance(s, INPUT_PAUSES);
    return status_of(s);
}

hf_status hf_stream_finish(hf_stream *stream, hf_on_hits on_hits, void *context) {
    hf_status status = begin_call(stream, on_hits, context);
    if (status != HF_OK) return status;

    append(stream, stream->unfinished, stream->unfinished_size);
    if (!stream->scanner.stopped) hf_scanner_advance(&stream->scanner, INPUT_ENDS);
    return status_of(&stream->scanner);
}

/* ---- Parts ---- */

/* The range is known in original bytes, so its translated bounds are noted as they go by. */
static void translate_part(hf_stream *stream, const uint8_t *text, size_t size, size_t from,
                           size_t to) {
    scanner *s = &stream->scanner;

    /* No hit starts inside a character, so this changes no hit. */
    if (folds_unicode(s->matcher)) {
        from = utf8_next_border(text, size, from);
        to = utf8_next_border(text, size, to);
    }

    append(stream, text, from);
    assert(s->base == 0);
    s->floor = s->size;

    append(stream, text + from, to - from);
    s->ceiling = s->base + s->size;

    if (!s->stopped) append(stream, text + to, size - to);
}

/* Gives the scanner a range that is not empty, with as much text around it as a hit can depend on.
 */
static void load_part(hf_stream *stream, const hf_part *part, size_t to) {
    scanner *s = &stream->scanner;
    const hf_info *reach = &s->matcher->info;
    size_t first = minus(part->from, reach->behind);
    size_t size = min_size(to + reach->ahead, part->text_size) - first;
    const uint8_t *text = (const uint8_t *)part->text + first;

    s->report = part->report;
    s->max_distance = (uint32_t)min_size(s->max_distance, part->max_distance);
    s->origin = first;
    s->record_start = part->from;
    s->part_end = to;

    if (s->matcher->translation != TRANSLATE_NOTHING) {
        translate_part(stream, text, size, part->from - first, to - first);
        return;
    }
    s->text = text;
    s->size = size;
    s->floor = part->from - first;
    s->ceiling = to - first;
}

void hf_stream_run_part(hf_stream *stream, const hf_part *part) {
    hf_stream_reset(stream);
    size_t to = min_size(part->to, part->text_size);
    if (part->from < to) load_part(stream, part, to);
    if (!stream->scanner.stopped) hf_scanner_advance(&stream->scanner, INPUT_ENDS);
}
