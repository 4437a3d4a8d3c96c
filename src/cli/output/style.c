#include "style.h"

#include "cli/base/escape.h"

void put_sgr(buffer *out, const output_style *style, const char *color) {
    put_string(out, "\033[");
    put_string(out, color);
    put_byte(out, 'm');

    /* Erasing to the end of the line keeps a background colour from spreading when it scrolls. */
    if (!style->colors.no_erase) put_string(out, "\033[K");
}

void put_group_separator(buffer *out, const output_style *style) {
    begin_color(out, style, style->colors.separator);
    put_string(out, style->group_separator);
    end_color(out, style, style->colors.separator);
    put_byte(out, '\n');
}

static void put_foreign_text(buffer *out, const output_style *style, slice text) {
    if (style->is_for_terminal)
        put_harmless(out, text);
    else
        put_slice(out, text);
}

static void put_name(buffer *out, const output_style *style, const char *name) {
    begin_color(out, style, style->colors.file_name);
    put_foreign_text(out, style, slice_of(name));
    end_color(out, style, style->colors.file_name);
}

void put_name_prefix(buffer *out, const output_style *style, const char *name, char separator) {
    put_name(out, style, name);
    if (style->ends_names_with_nul)
        put_byte(out, '\0');
    else
        put_separator(out, style, separator);
}

void put_name_line(buffer *out, const output_style *style, const char *name) {
    put_name(out, style, name);
    put_byte(out, style->ends_names_with_nul ? '\0' : '\n');
}

void put_name_cell(buffer *out, const output_style *style, const char *name) {
    buffer cell = {0};
    put_cell(&cell, slice_of(name));
    put_foreign_text(out, style, buffer_slice(&cell));
    buffer_free(&cell);
}
