/* The text is read as UTF-8. Most characters may stay as they are, so runs of those are copied
 * whole, between the escapes. */
#include "escape.h"

#include "common/escapes.h"

static void put_escape(buffer *out, uint32_t code, escape_style style) {
    char *spelling = (char *)buffer_reserve(out, ESCAPE_MAX_SIZE);
    out->size += spell_escape(spelling, code, style);
}

ALWAYS_INLINE void put_escaped(buffer *out, slice text, escape_style style) {
    size_t run_start = 0;
    for (size_t at = 0; at < text.size;) {
        utf8_unit unit = utf8_decode(text.data + at, text.size - at);
        if (needs_escape(unit.code, style)) {
            put_bytes(out, text.data + run_start, at - run_start);
            put_escape(out, unit.code, style);
            run_start = at + unit.size;
        }
        at += unit.size;
    }
    put_slice(out, slice_after(text, run_start));
}

void put_cell(buffer *out, slice text) {
    put_escaped(out, text, ESCAPE_FOR_CELL);
}

void put_harmless(buffer *out, slice text) {
    put_escaped(out, text, ESCAPE_FOR_TERMINAL);
}

void put_json_string(buffer *out, slice text) {
    put_byte(out, '"');
    put_escaped(out, text, ESCAPE_FOR_JSON);
    put_byte(out, '"');
}
