/* A stretch of decoded text that can tell the line number and file offset of any point in it.
 *
 * A view knows the place of one point, and counts from there to the next one asked for, in either
 * direction. Asking in order therefore reads the text once.
 */
#ifndef HAYFORK_FILES_TEXT_VIEW_H
#define HAYFORK_FILES_TEXT_VIEW_H

#include "common/slice.h"
#include "hayfork.h"

typedef struct {
    uint64_t line;        /* from 1 */
    uint64_t file_offset; /* in the file's own bytes, after unpacking */
} place;

typedef struct offset_table offset_table;

/* How offsets in the text become offsets in the file. With neither field, a byte is a byte. */
typedef struct {
    size_t unit;         /* by counting characters, in an encoding with this code unit */
    offset_table *table; /* by looking them up */
} offset_rule;

/* Offsets count the input's whole decoded text. A view may be copied, and the copy pointed at
 * text that was kept from earlier blocks: see search_job.kept_size. */
typedef struct {
    const uint8_t *text; /* the byte at `start` */
    uint64_t start, end;
    int line_end; /* HF_NO_SEPARATOR if lines are not numbered */
    offset_rule offsets;
    uint64_t known_offset;
    place known;
} text_view;

/* How many bytes this UTF-8 text has in an encoding with that code unit. */
uint64_t size_in_units(slice text, size_t unit);

/* Between two characters a file may have bytes that belong to neither, such as a shift to another
 * character set. These give the file offset after such bytes, and before them. */
uint64_t offset_table_start(offset_table *table, uint64_t offset);
uint64_t offset_table_end(offset_table *table, uint64_t offset);

static inline const uint8_t *view_at(const text_view *v, uint64_t offset) {
    return v->text + (offset - v->start);
}

static inline slice view_slice(const text_view *v, uint64_t from, uint64_t to) {
    return (slice){.data = view_at(v, from), .size = to - from};
}

/* The lines and file bytes from one offset to a later one. */
static inline place view_distance(const text_view *v, uint64_t from, uint64_t to) {
    slice passed = view_slice(v, from, to);
    place distance = {.file_offset = passed.size};
    if (v->line_end != HF_NO_SEPARATOR)
        distance.line = hf_count_byte(passed.data, passed.size, (uint8_t)v->line_end);
    if (v->offsets.unit != 0) distance.file_offset = size_in_units(passed, v->offsets.unit);
    return distance;
}

/* The place of the character that starts at `offset`. */
static inline place view_place(text_view *v, uint64_t offset) {
    if (offset >= v->known_offset) {
        place distance = view_distance(v, v->known_offset, offset);
        v->known.line += distance.line;
        v->known.file_offset += distance.file_offset;
    } else {
        place distance = view_distance(v, offset, v->known_offset);
        v->known.line -= distance.line;
        v->known.file_offset -= distance.file_offset;
    }
    v->known_offset = offset;
    if (UNLIKELY(v->offsets.table))
        v->known.file_offset = offset_table_start(v->offsets.table, offset);
    return v->known;
}

/* The place of the line that starts at `offset`: a shift before its first character is its own. */
static inline place view_line_place(text_view *v, uint64_t offset) {
    place here = view_place(v, offset);
    if (UNLIKELY(v->offsets.table)) here.file_offset = offset_table_end(v->offsets.table, offset);
    return here;
}

/* The file offset at which `text` ends, if it starts at the point last asked for. It may reach
 * past the view. */
static inline uint64_t view_end_of(const text_view *v, slice text) {
    if (UNLIKELY(v->offsets.table))
        return offset_table_end(v->offsets.table, v->known_offset + text.size);
    if (v->offsets.unit != 0) return v->known.file_offset + size_in_units(text, v->offsets.unit);
    return v->known.file_offset + text.size;
}

/* The offset after the first `line_end` at or after `offset`, which must exist. */
static inline uint64_t view_next_line(const text_view *v, uint8_t line_end, uint64_t offset) {
    const uint8_t *at = view_at(v, offset);
    if (*at == line_end) return offset + 1;
    const uint8_t *found = rawmemchr(at, line_end);
    return offset + (size_t)(found - at) + 1;
}

/* The start of the line that holds `offset`, or the view's start. */
static inline uint64_t view_line_start(const text_view *v, uint8_t line_end, uint64_t offset) {
    if (offset <= v->start) return v->start;
    const uint8_t *found = memrchr(v->text, line_end, offset - v->start);
    if (!found) return v->start;
    return v->start + (size_t)(found - v->text) + 1;
}

#endif
