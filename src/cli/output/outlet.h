/* One input's output and messages. They are held back while earlier inputs are unfinished; when too
 * much is held, the input waits for its turn. */
#ifndef HAYFORK_OUTLET_H
#define HAYFORK_OUTLET_H

#include "cli/base/pipeline.h"
#include "cli/options/options.h"

enum { MOST_HELD = 64 << 10 };

typedef struct {
    const options *o;
    pipeline *order;
    size_t slot;
    bool has_turn;

    const char *path; /* the input's name */
    bool shows_name;
    buffer text, messages;
    /* Whether the text begins with a group of lines, which needs a separator after any earlier
     * input's group; and whether this input has had one. */
    bool opens_group, has_group;
} outlet;

/* Returns false if the output is no longer wanted. */
bool outlet_await_turn(outlet *out);

/* Writes what is held. The input must have its turn. */
void outlet_release(outlet *out);

/* Call after each line or row. */
static inline void outlet_limit(outlet *out) {
    if (UNLIKELY(out->text.size >= MOST_HELD) && outlet_await_turn(out)) outlet_release(out);
}

/* Adds text of any size, without copying a large one. */
void outlet_write(outlet *out, slice text);

void outlet_message(outlet *out, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
