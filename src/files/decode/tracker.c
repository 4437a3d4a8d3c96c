#include "tracker.h"

struct tracker {
    offset_table *table;
    uint64_t text_at; /* the size of the text so far */
    uint64_t file_at; /* of the first byte that has not been accounted for */

    bool holds_letters;
    size_t held; /* bytes from `file_at` on that the converter has taken, and given nothing for */
    lone_byte alone[UINT8_MAX + 1];

    ARRAY_OF(offset_run) unpublished; /* gathered here to take the table's lock seldom */
    offset_run last;
    uint64_t last_end; /* in the file */
    bool lacks_memory;
};

tracker *tracker_new(offset_table *table, const encoding *e, iconv_t converter) {
    tracker *t = calloc(1, sizeof *t);
    if (!t) return NULL;
    t->table = table;
    t->holds_letters = e->holds_letters;
    for (unsigned byte = 0; t->holds_letters && byte <= UINT8_MAX; byte++)
        t->alone[byte] = convert_lone_byte(converter, (uint8_t)byte);
    return t;
}

static void add_character(tracker *t, size_t text_size, size_t file_size) {
    bool continues_run = t->last.text_step == text_size && t->last.file_step == file_size &&
                         t->last_end == t->file_at;
    if (!continues_run) {
        t->last = (offset_run){
            .text_at = t->text_at,
            .file_at = t->file_at,
            .text_step = (uint32_t)text_size,
            .file_step = (uint32_t)file_size,
        };
        if (ARRAY_RESERVE(t->unpublished, 1))
            t->unpublished.at[t->unpublished.count++] = t->last;
        else
            t->lacks_memory = true;
    }
    t->text_at += text_size;
    t->file_at += file_size;
    t->last_end = t->file_at;
}

static void note_prompt_step(tracker *t, slice bytes, slice text) {
    if (text.size == 0) {
        t->file_at += bytes.size;
    } else if (bytes.size > 1 && slices_equal(bytes, text)) {
        /* What might have been an escape sequence proved to be plain characters. */
        for (size_t i = 0; i < bytes.size; i++) add_character(t, 1, 1);
    } else {
        add_character(t, text.size, bytes.size);
    }
}

/* A byte that does not join what was held lets that out, followed by what the byte gives alone. */
static bool stays_apart(const lone_byte *alone, slice text) {
    size_t own = alone->at_once.produced;
    return text.size > own && memcmp(text.data + text.size - own, alone->text, own) == 0;
}

static void note_holding_step(tracker *t, slice bytes, slice text) {
    if (bytes.size == 1 && stays_apart(&t->alone[bytes.data[0]], text)) {
        size_t released = text.size - t->alone[bytes.data[0]].at_once.produced;
        add_character(t, released, t->held);
        t->held = 0;
        text = slice_after(text, released);
    }

    t->held += bytes.size;
    if (text.size > 0) {
        add_character(t, text.size, t->held);
        t->held = 0;
    }
}

void tracker_note_step(tracker *t, slice bytes, slice text) {
    if (t->holds_letters)
        note_holding_step(t, bytes, text);
    else
        note_prompt_step(t, bytes, text);
}

void tracker_note_replacement(tracker *t, size_t consumed, size_t text_size) {
    /* If the converter took nothing, the replacement covers the byte that will be skipped. */
    uint64_t after = t->file_at + consumed;
    add_character(t, text_size, max_size(consumed, 1));
    t->file_at = after;
}

void tracker_note_skip(tracker *t, size_t size) {
    t->file_at += size;
}

bool tracker_publish(tracker *t) {
    if (t->lacks_memory) return false;
    size_t count = t->unpublished.count;
    t->unpublished.count = 0;
    return offset_table_add(t->table, t->unpublished.at, count);
}

void tracker_free(tracker *t) {
    if (!t) return;
    free(t->unpublished.at);
    free(t);
}
