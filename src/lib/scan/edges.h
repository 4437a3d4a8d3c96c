/* Where a hit may start and end: at whole words, whole records and whole characters, and before the
 * CR of a CRLF. These places are its "edges". Engines find occurrences first, and ask here after.
 */
#ifndef HAYFORK_EDGES_H
#define HAYFORK_EDGES_H

#include "scanner.h"

/* The bytes on either side of a hit that can decide this: two characters, or CR LF. */
enum { EDGE_REACH = 8 };

bool hf_may_start_at(const scanner *s, size_t position);
bool hf_may_end_at(const scanner *s, size_t position);

/* As hf_may_end_at, in any translated text. */
bool hf_may_end_in(const hf_matcher *matcher, const uint8_t *text, size_t size, size_t position);

/* The last position at which more input cannot change hf_may_end_at. */
size_t hf_edges_known_until(const scanner *s);

/* Most searches have no rule for edges, and these two spare them the call. */
static inline bool may_start_at(const scanner *s, size_t position) {
    return !s->matcher->checks_edges || hf_may_start_at(s, position);
}

static inline bool may_end_at(const scanner *s, size_t position) {
    return !s->matcher->checks_edges || hf_may_end_at(s, position);
}

static inline bool is_separator_in(const hf_matcher *matcher, const uint8_t *text, size_t size,
                                   size_t position) {
    return position < size && text[position] == matcher->separator;
}

/* Whether the byte at `position` is a CR that belongs to the separator after it. */
static inline bool is_crlf_in(const hf_matcher *matcher, const uint8_t *text, size_t size,
                              size_t position) {
    return has_flag(matcher, HF_CRLF) && is_separator_in(matcher, text, size, position + 1) &&
           text[position] == '\r';
}

static inline bool is_separator_at(const scanner *s, size_t position) {
    return is_separator_in(s->matcher, s->text, s->size, position);
}

static inline bool is_crlf_at(const scanner *s, size_t position) {
    return is_crlf_in(s->matcher, s->text, s->size, position);
}

#endif
