/* The colours of --color. */
#ifndef HAYFORK_PALETTE_H
#define HAYFORK_PALETTE_H

#include <stdbool.h>

/* Each colour is the parameters of a terminal's SGR sequence, such as "01;31", or "" for none. */
typedef struct {
    const char *selected_match, *context_match, *selected_line, *context_line;
    const char *file_name, *line_number, *byte_offset, *separator;
    bool reverse;  /* under -v, the colours of selected and context lines trade places */
    bool no_erase; /* a change of colour does not clear the rest of the terminal's line */
} palette;

/* grep's colours, as changed by GREP_COLOR and GREP_COLORS. Call it at most once. */
palette read_palette(void);

palette colorless_palette(void);

#endif
