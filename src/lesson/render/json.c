#include "json.h"

#include "common/escapes.h"

#include <inttypes.h>
#include <string.h>

/* A value needs a comma before it unless it is the first of all, or of its array or object. */
static void begin_value(writer *out, const char *key) {
    if (out->size > 0) {
        char last = out->data[out->size - 1];
        if (last != '[' && last != '{') writer_char(out, ',');
    }
    if (key) writer_format(out, "\"%s\":", key);
}

void json_begin_object(writer *out, const char *key) {
    begin_value(out, key);
    writer_char(out, '{');
}

void json_end_object(writer *out) {
    writer_char(out, '}');
}

void json_begin_array(writer *out, const char *key) {
    begin_value(out, key);
    writer_char(out, '[');
}

void json_end_array(writer *out) {
    writer_char(out, ']');
}

void json_bool(writer *out, const char *key, bool value) {
    begin_value(out, key);
    writer_string(out, value ? "true" : "false");
}

void json_number(writer *out, const char *key, uint64_t value) {
    begin_value(out, key);
    writer_format(out, "%" PRIu64, value);
}

void json_signed(writer *out, const char *key, int64_t value) {
    begin_value(out, key);
    writer_format(out, "%" PRId64, value);
}

void json_string(writer *out, const char *key, const char *text) {
    json_bytes(out, key, (const uint8_t *)text, strlen(text));
}

void json_bytes(writer *out, const char *key, const uint8_t *bytes, size_t size) {
    begin_value(out, key);
    writer_char(out, '"');
    for (size_t at = 0; at < size;) {
        utf8_unit unit = utf8_decode(bytes + at, size - at);
        if (needs_escape(unit.code, ESCAPE_FOR_JSON)) {
            char escape[ESCAPE_MAX_SIZE];
            writer_bytes(out, escape, spell_escape(escape, unit.code, ESCAPE_FOR_JSON));
        } else {
            writer_bytes(out, bytes + at, unit.size);
        }
        at += unit.size;
    }
    writer_char(out, '"');
}
