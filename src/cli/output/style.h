/* The small parts that several layouts share: colours, input names and separators. */
#ifndef HAYFORK_STYLE_H
#define HAYFORK_STYLE_H

#include "cli/base/buffer.h"
#include "cli/options/palette.h"

#define NO_COLOR ""

typedef struct {
    bool is_colored;
    palette colors;              /* all NO_COLOR unless `is_colored` */
    bool is_for_terminal;        /* which control characters in a name could drive */
    bool ends_names_with_nul;    /* in place of the usual separator */
    const char *group_separator; /* the line between groups of context; NULL for none */
} output_style;

/* The terminal's "select graphic rendition" sequence. NO_COLOR gives the one that resets. */
void put_sgr(buffer *out, const output_style *style, const char *color);

/* These go around a piece of text, and do nothing for NO_COLOR. */
static inline void begin_color(buffer *out, const output_style *style, const char *color) {
    if (*color) put_sgr(out, style, color);
}

static inline void end_color(buffer *out, const output_style *style, const char *color) {
    if (*color) put_sgr(out, style, NO_COLOR);
}

static inline void put_separator(buffer *out, const output_style *style, char separator) {
    begin_color(out, style, style->colors.separator);
    put_byte(out, separator);
    end_color(out, style, style->colors.separator);
}

void put_group_separator(buffer *out, const output_style *style);

/* An input's name: before a line or a count, on a line of its own, or as a cell of a table. */
void put_name_prefix(buffer *out, const output_style *style, const char *name, char separator);
void put_name_line(buffer *out, const output_style *style, const char *name);
void put_name_cell(buffer *out, const output_style *style, const char *name);

#endif
