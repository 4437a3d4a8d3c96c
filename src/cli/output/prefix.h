/* The parts of grep's layouts: colours, names, numbers and separators. */
#ifndef HAYFORK_PREFIX_H
#define HAYFORK_PREFIX_H

#include "outlet.h"

void put_sgr(buffer *out, const options *o, const char *color);

/* Both do nothing for the colour "". */
static inline void begin_color(buffer *out, const options *o, const char *color) {
    if (*color) put_sgr(out, o, color);
}

static inline void end_color(buffer *out, const options *o, const char *color) {
    if (*color) put_sgr(out, o, "");
}

static inline void put_separator(buffer *out, const options *o, char separator) {
    begin_color(out, o, o->colors.separator);
    put_byte(out, separator);
    end_color(out, o, o->colors.separator);
}

/* The input's name, then `after`, or a NUL with -Z. */
void put_name(outlet *out, char after);

void put_group_separator(buffer *out, const options *o);

/* What -c, --count-hits, -l and -L print for an input once it is searched. */
void put_summary(outlet *out, uint64_t found);

#endif
