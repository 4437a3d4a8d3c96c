#include "escape.h"

#include "common/utf8.h"

typedef enum { CELL, TERMINAL, JSON } destination;

static bool is_plain(uint32_t code, destination where) {
    if (code < 0x20 || code == 0x7F || code >= UTF8_INVALID) return false;
    if (where != CELL && code >= 0x80) return code >= 0xA0;
    if (where == TERMINAL) return true;
    return code != '\\' && (code != '"' || where != JSON);
}

static void put_escape(buffer *out, uint8_t byte, destination where) {
    static const char named[] = "\t\n\r\\\"", hex[] = "0123456789abcdef";
    const char *name = byte ? strchr(named, byte) : NULL;
    put_byte(out, '\\');
    if (name) {
        put_byte(out, "tnr\\\""[name - named]);
        return;
    }
    put_string(out, where != JSON ? "x" : byte < 0x80 ? "u00" : "udc");
    put_byte(out, hex[byte >> 4]);
    put_byte(out, hex[byte & 15]);
}

ALWAYS_INLINE void put_escaped(buffer *out, slice text, destination where) {
    size_t written = 0;
    for (size_t at = 0; at < text.size;) {
        utf8_unit unit = utf8_decode(text.data + at, text.size - at);
        if (!is_plain(unit.code, where)) {
            put_bytes(out, text.data + written, at - written);
            written = at + unit.size;
            if (where == JSON && unit.size > 1)
                put_format(out, "\\u%04x", unit.code);
            else
                for (size_t i = at; i < written; i++) put_escape(out, text.data[i], where);
        }
        at += unit.size;
    }
    if (written < text.size) put_bytes(out, text.data + written, text.size - written);
}

void put_cell(buffer *out, slice text) {
    put_escaped(out, text, CELL);
}

void put_harmless(buffer *out, slice text) {
    put_escaped(out, text, TERMINAL);
}

void put_json_string(buffer *out, slice text) {
    put_byte(out, '"');
    put_escaped(out, text, JSON);
    put_byte(out, '"');
}
