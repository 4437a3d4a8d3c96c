/* Turns input into windows. Plain text is searched where it lies, and only its seams are copied. */
#include "stream.h"

#include "advance.h"
#include "lib/text/translate.h"

#include <stdlib.h>

/* Enough room to translate any one character. */
enum { LEAST_ROOM = 16 };

static size_t history_size(const hf_matcher *matcher) {
    return matcher->behind + matcher->ahead;
}

hf_stream *hf_stream_lay_out(const hf_matcher *matcher, layout *memory, bool buffered) {
    /* New text at least as long as the history pays for moving the history, and a part's lead-in
     * fits without running the engine. */
    size_t history = history_size(matcher);
    size_t fresh = max_size(matcher->batch_bytes, history);
    size_t lead_in = translated_bound(matcher, matcher->info.behind);
    size_t capacity = buffered ? history + lead_in + fresh + LEAST_ROOM : 0;

    hf_stream *stream = LAY_OUT(memory, hf_stream, 1);
    void *state = matcher->engine->open(matcher, memory);
    uint8_t *buffer = LAY_OUT(memory, uint8_t, capacity);
    offset_change *changes =
        LAY_OUT(memory, offset_change, matcher->translation == TRANSLATE_UNICODE ? capacity : 0);
    if (!stream) return NULL;
    memset(&stream->scanner, 0, offsetof(scanner, batch));
    stream->scanner.matcher = matcher;
    stream->scanner.state = state;
    stream->scanner.original.changes = changes;
    stream->buffer = buffer;
    stream->capacity = capacity;
    hf_stream_reset(stream);
    return stream;
}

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

/* Translates whole units into the buffer, searching it whenever it is full. */
static void append(hf_stream *stream, const uint8_t *data, size_t size) {
    scanner *s = &stream->scanner;
    bool folds_unicode = s->matcher->translation == TRANSLATE_UNICODE;
    while (size > 0) {
        if (stream->capacity - s->size < LEAST_ROOM) {
            hf_scanner_advance(s, INPUT_CONTINUES);
            if (s->stopped) return;
            keep_history(stream);
        }
        size_t room = stream->capacity - s->size;
        size_t taken = min_size(size, folds_unicode ? room / 3 * 2 : room);
        if (folds_unicode && taken < size) taken = utf8_unit_start(data, size, taken);
        translation_log log = {&s->original, s->base + s->size};
        s->size += hf_translate(s->matcher, data, taken, stream->buffer + s->size, &log);
        data += taken;
        size -= taken;
    }
}

/* As append, for pieces that may cut a character in two. */
static void append_cut_characters(hf_stream *stream, const uint8_t *data, size_t size) {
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
    stream->unfinished_size = utf8_unfinished(data, size);
    append(stream, data, size - stream->unfinished_size);
    memcpy(stream->unfinished, data + size - stream->unfinished_size, stream->unfinished_size);
}

static void write_in_place(hf_stream *stream, const uint8_t *data, size_t size) {
    scanner *s = &stream->scanner;
    uint64_t base = s->base + s->size;
    append(stream, data, history_size(s->matcher));
    if (!s->stopped) hf_scanner_advance(s, INPUT_CONTINUES);
    if (s->stopped) return;
    hf_scanner_leave(s, base);
    s->text = data;
    s->base = base;
    s->size = size;
    hf_scanner_advance(s, INPUT_PAUSES);
    keep_history(stream);
}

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
    hf_status status = data || size == 0 ? begin_call(stream, on_hits, context) : HF_ERROR_ARGUMENT;
    if (status != HF_OK || size == 0) return status;
    scanner *s = &stream->scanner;
    translation kind = s->matcher->translation;
    if (kind == TRANSLATE_NOTHING && size >= 2 * history_size(s->matcher) + KIB) {
        write_in_place(stream, data, size);
        return status_of(s);
    }
    (kind == TRANSLATE_UNICODE ? append_cut_characters : append)(stream, data, size);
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

/* The range is known in original bytes, so its translated bounds are noted as they go by. */
static void translate_part(hf_stream *stream, const uint8_t *text, size_t size, size_t from,
                           size_t to) {
    scanner *s = &stream->scanner;
    if (s->matcher->translation == TRANSLATE_UNICODE) {
        from = utf8_next_border(text, size, from);
        to = utf8_next_border(text, size, to);
    }
    append(stream, text, from);
    s->floor = s->size;
    append(stream, text + from, to - from);
    s->ceiling = s->base + s->size;
    if (!s->stopped) append(stream, text + to, size - to);
}

void hf_stream_run_part(hf_stream *stream, const hf_part *part) {
    scanner *s = &stream->scanner;
    const hf_info *reach = &s->matcher->info;
    hf_stream_reset(stream);
    size_t to = min_size(part->to, part->text_size);
    if (part->from < to) {
        size_t first = minus(part->from, reach->behind);
        size_t size = min_size(to + reach->ahead, part->text_size) - first;
        const uint8_t *text = (const uint8_t *)part->text + first;
        s->origin = first;
        s->record_start = part->from;
        s->part_end = to;
        s->report = part->report;
        s->max_distance = (uint32_t)min_size(s->max_distance, part->max_distance);
        if (s->matcher->translation == TRANSLATE_NOTHING) {
            s->text = text;
            s->size = size;
            s->floor = part->from - first;
            s->ceiling = to - first;
        } else {
            translate_part(stream, text, size, part->from - first, to - first);
        }
    }
    if (!s->stopped) hf_scanner_advance(s, INPUT_ENDS);
}

hf_status hf_stream_open(const hf_matcher *matcher, hf_stream **stream) {
    if (stream) *stream = NULL;
    if (!matcher || !stream) return HF_ERROR_ARGUMENT;
    layout memory = {aligned_alloc(LAYOUT_ALIGNMENT, matcher->info.stream_memory), 0};
    if (!memory.memory) return HF_ERROR_MEMORY;
    *stream = hf_stream_lay_out(matcher, &memory, true);
    return HF_OK;
}

void hf_stream_reset(hf_stream *stream) {
    if (!stream) return;
    stream->scanner.text = stream->buffer;
    stream->unfinished_size = 0;
    hf_scanner_restart(&stream->scanner);
}

void hf_stream_free(hf_stream *stream) {
    free(stream);
}
