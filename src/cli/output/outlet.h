/* The way of one input's output and messages to the console.
 *
 * Several inputs are searched at once, but must be printed in order. So an outlet holds what it is
 * given until its input has the turn, which is when all earlier inputs are printed. To bound the
 * memory, one that holds too much makes its search wait for the turn. */
#ifndef HAYFORK_OUTLET_H
#define HAYFORK_OUTLET_H

#include "files/search.h"
#include "style.h"

enum { MOST_HELD = 64 << 10 }; /* bytes; as many as the console writes at once */

/* Bytes at which a draft stops, and leaves the rest of its block to be formatted in order. It is
 * room for a row of 80 bytes at every 16th byte of a block. */
enum { MOST_DRAFTED = 1 << 20 };

/* What all outlets of a run lead into. Only the one that has the turn may change it. */
typedef struct {
    const output_style *style;
    bool is_line_buffered;
    bool has_had_group; /* see outlet.opens_group */
} shared_output;

typedef struct {
    shared_output *shared;
    search_job *job;
    buffer text, messages;
    bool is_draft; /* it leads nowhere, and holds all that it is given */

    /* An input's first group of lines needs a separator if an earlier input had a group, which is
     * known only when the turn comes. */
    bool opens_group; /* `text` begins with this input's first group */
    bool has_group;
} outlet;

/* Readies an outlet, zeroed or used before, for a new input. */
void outlet_start(outlet *out, shared_output *shared, search_job *job);
void outlet_free(outlet *out);

/* Passes on what is held. The input must have the turn. */
void outlet_release(outlet *out);

/* Waits for the turn first. Drops the text if the run has ended meanwhile. */
void outlet_release_in_turn(outlet *out);

/* Call this after adding a line or a row to out->text. */
static inline void outlet_limit(outlet *out) {
    if (UNLIKELY(out->text.size >= MOST_HELD) && !out->is_draft) outlet_release_in_turn(out);
}

/* A format that is drafting asks this before each line or row. */
static inline bool draft_is_full(const outlet *out) {
    return out->text.size >= MOST_DRAFTED;
}

/* Adds text of any size. */
void outlet_write(outlet *out, slice text);

/* Adds a line for standard error. */
void outlet_message(outlet *out, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
