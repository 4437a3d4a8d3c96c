#include "spellings.h"

#include "cli/base/console.h"

#include <ctype.h>
#include <utf8proc.h>

enum { DIGITS_QUOTED = 60 }; /* bytes of a faulty pattern that the message shows */

static _Noreturn void refuse_hex(const pattern_catalog *catalog, slice digits) {
    buffer place = {0};
    if (put_place(&place, catalog, digits.data)) put_string(&place, ": ");
    die("%swith --hex a pattern needs two hexadecimal digits a byte, or ?? for any: '%.*s'",
        buffer_string(&place), (int)min_size(digits.size, DIGITS_QUOTED), digits.data);
}

static int digit_value(uint8_t digit) {
    return isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
}

slice bytes_from_hex(pattern_catalog *catalog, slice digits) {
    uint8_t *bytes = NEW(uint8_t, digits.size); /* two digits give at most two bytes */
    catalog_adopt(catalog, bytes);

    size_t size = 0;
    for (size_t at = 0; at < digits.size;) {
        uint8_t first = digits.data[at];
        uint8_t second = at + 1 < digits.size ? digits.data[at + 1] : 0;
        if (isspace(first) || first == ':') {
            at++;
        } else if (first == '0' && tolower(second) == 'x') {
            at += 2;
        } else if (isxdigit(first) && isxdigit(second)) {
            uint8_t byte = (uint8_t)(digit_value(first) << 4 | digit_value(second));
            if (byte == HEX_WILDCARD || byte == HEX_ESCAPE) bytes[size++] = HEX_ESCAPE;
            bytes[size++] = byte;
            at += 2;
        } else if (first == '?' && second == '?') {
            bytes[size++] = HEX_WILDCARD;
            at += 2;
        } else {
            refuse_hex(catalog, digits);
        }
    }

    if (size == 0) refuse_hex(catalog, digits);
    return (slice){.data = bytes, .size = size};
}

bool has_hex_wildcards(const pattern_catalog *catalog) {
    for (size_t i = 0; i < catalog->searched.count; i++) {
        slice text = spelling_text(catalog, i);
        for (size_t at = 0; at < text.size; at++) {
            if (text.data[at] == HEX_WILDCARD) return true;
            if (text.data[at] == HEX_ESCAPE) at++;
        }
    }
    return false;
}

void remove_hex_escapes(pattern_catalog *catalog) {
    for (size_t i = 0; i < catalog->searched.count; i++) {
        hf_pattern *spelling = &catalog->searched.at[i];
        uint8_t *bytes = (uint8_t *)spelling->data; /* the catalog's own memory */
        size_t kept = 0;
        for (size_t at = 0; at < spelling->size; at++) {
            if (bytes[at] == HEX_ESCAPE) at++;
            bytes[kept++] = bytes[at];
        }
        spelling->size = kept;
    }
}

void append_to_spellings(pattern_catalog *catalog, slice suffix) {
    bool spellings_are_labels = catalog->labels.count == 0;
    size_t total = 0;
    for (size_t i = 0; i < catalog->searched.count; i++) {
        slice text = spelling_text(catalog, i);
        if (spellings_are_labels) LIST_ADD(catalog->labels, text);
        total += text.size + suffix.size;
    }
    if (total > HF_MAX_TOTAL_BYTES)
        die("the patterns total %zu bytes, and the limit is %u", total, HF_MAX_TOTAL_BYTES);

    uint8_t *next = NEW(uint8_t, total);
    catalog_adopt(catalog, next);
    for (size_t i = 0; i < catalog->searched.count; i++) {
        slice text = spelling_text(catalog, i);
        memcpy(next, text.data, text.size);
        memcpy(next + text.size, suffix.data, suffix.size);
        catalog->searched.at[i] = (hf_pattern){.data = next, .size = text.size + suffix.size};
        next += text.size + suffix.size;
    }
}

static void add_normal_form(pattern_catalog *catalog, slice text, utf8proc_option_t form) {
    uint8_t *bytes;
    utf8proc_ssize_t size =
        utf8proc_map(text.data, (utf8proc_ssize_t)text.size, &bytes, UTF8PROC_STABLE | form);
    if (size == UTF8PROC_ERROR_NOMEM) die_out_of_memory();
    if (size < 0) return; /* what is not valid UTF-8 has no normal form */

    if (catalog_add_spelling(catalog, (slice){.data = bytes, .size = (size_t)size}))
        catalog_adopt(catalog, bytes);
    else
        free(bytes);
}

void add_normal_forms(pattern_catalog *catalog, size_t first) {
    size_t end = catalog->searched.count;
    for (size_t i = first; i < end; i++) {
        add_normal_form(catalog, spelling_text(catalog, i), UTF8PROC_COMPOSE);
        add_normal_form(catalog, spelling_text(catalog, i), UTF8PROC_DECOMPOSE);
    }
}
