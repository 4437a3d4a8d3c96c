/* A stretch of decoded text that can tell the line number and file offset of any place in it. */
#ifndef HAYFORK_VIEW_H
#define HAYFORK_VIEW_H

#include "cli/input/encoding.h"
#include "hayfork.h"

typedef struct {
    uint64_t line;        /* from 1 */
    uint64_t file_offset; /* in the file's own bytes */
} place;

/* Offsets count the input's whole decoded text. */
typedef struct {
    const uint8_t *text;
    uint64_t start, end;
    const encoding *encoding;
    int line_end;          /* HF_NO_SEPARATOR if lines are not numbered */
    uint64_t known_offset; /* places are counted from the last one asked for */
    place known;
} text_view;

static inline const uint8_t *view_at(const text_view *v, uint64_t offset) {
    return v->text + (offset - v->start);
}

static inline slice view_slice(const text_view *v, uint64_t from, uint64_t to) {
    return (slice){view_at(v, from), to - from};
}

static inline place view_place(text_view *v, uint64_t offset) {
    bool forward = offset >= v->known_offset;
    slice passed =
        forward ? view_slice(v, v->known_offset, offset) : view_slice(v, offset, v->known_offset);
    uint64_t lines =
        v->line_end < 0 ? 0 : hf_count_byte(passed.data, passed.size, (uint8_t)v->line_end);
    uint64_t bytes = v->encoding->unit == 0 ? passed.size : size_in_file(v->encoding, passed);
    v->known.line += forward ? lines : -lines;
    v->known.file_offset += forward ? bytes : -bytes;
    v->known_offset = offset;
    return v->known;
}

/* The offset after the first `line_end` at or after `offset`, which must exist. */
static inline uint64_t view_next_line(const text_view *v, uint8_t line_end, uint64_t offset) {
    const uint8_t *at = view_at(v, offset);
    return offset + 1 +
           (*at == line_end ? 0 : (size_t)((const uint8_t *)rawmemchr(at, line_end) - at));
}

/* The start of the line that holds `offset`, or the view's start. */
static inline uint64_t view_line_start(const text_view *v, uint8_t line_end, uint64_t offset) {
    const uint8_t *found = offset > v->start ? memrchr(v->text, line_end, offset - v->start) : NULL;
    return v->start + (found ? (size_t)(found + 1 - v->text) : 0);
}

#endif
