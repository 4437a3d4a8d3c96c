/* Which units of a text are unsafe in the place they go to, and what is written instead. */
#ifndef HAYFORK_COMMON_ESCAPES_H
#define HAYFORK_COMMON_ESCAPES_H

#include "common/utf8.h"

#include <string.h>

typedef enum {
    /* A TSV cell: \\ \t \n \r, and \xnn for other control bytes and invalid UTF-8. */
    ESCAPE_FOR_CELL,
    /* The same, but backslashes stay, and the C1 controls are escaped too. */
    ESCAPE_FOR_TERMINAL,
    /* The inside of a JSON string. An invalid byte NN becomes the lone surrogate \udcNN. */
    ESCAPE_FOR_JSON
} escape_style;

/* The longest is that of a C1 control, such as \xc2\x85. */
enum { ESCAPE_MAX_SIZE = 8 };

/* `code` is that of a utf8_unit. */
static inline bool needs_escape(uint32_t code, escape_style style) {
    if (code < 0x20 || code == 0x7F || code >= UTF8_INVALID) return true;
    if (code >= 0x80) return code < 0xA0 && style != ESCAPE_FOR_CELL;
    if (code == '\\') return style != ESCAPE_FOR_TERMINAL;
    return code == '"' && style == ESCAPE_FOR_JSON;
}

static inline size_t spell_in_hex(char *out, const char *prefix, uint32_t byte) {
    static const char digits[] = "0123456789abcdef";
    size_t size = 0;
    while (*prefix) out[size++] = *prefix++;
    out[size++] = digits[byte / 16];
    out[size++] = digits[byte % 16];
    return size;
}

/* Writes the escape of a unit that needs one, with no NUL after it, and returns its size. */
static inline size_t spell_escape(char out[ESCAPE_MAX_SIZE], uint32_t code, escape_style style) {
    if (code >= UTF8_INVALID)
        return spell_in_hex(out, style == ESCAPE_FOR_JSON ? "\\udc" : "\\x", code - UTF8_INVALID);

    static const char named[] = "\t\n\r\\\"", names[] = "tnr\\\"";
    const char *found = strchr(named, (int)code);
    if (found && code != '\0') {
        out[0] = '\\';
        out[1] = names[found - named];
        return 2;
    }

    if (style == ESCAPE_FOR_JSON) return spell_in_hex(out, "\\u00", code);
    /* In UTF-8 a C1 control is the byte C2 and then its own code. */
    return spell_in_hex(out, code >= 0x80 ? "\\xc2\\x" : "\\x", code);
}

#endif
