/* Where a hit may start and end: whole words, whole records, whole characters, and before the CR
 * of a CRLF. */
#ifndef HAYFORK_EDGES_H
#define HAYFORK_EDGES_H

#include "scanner.h"

/* The bytes on either side of a hit that can decide this: two characters, or CR LF. */
enum { EDGE_REACH = 8 };

bool hf_may_start_at(const scanner *s, size_t position);
bool hf_may_end_at(const scanner *s, size_t position);

/* The last position at which more input cannot change hf_may_end_at. */
size_t hf_edges_known_until(const scanner *s);

static inline bool may_start_at(const scanner *s, size_t position) {
    return !s->matcher->checks_edges || hf_may_start_at(s, position);
}

static inline bool may_end_at(const scanner *s, size_t position) {
    return !s->matcher->checks_edges || hf_may_end_at(s, position);
}

static inline bool is_separator_at(const scanner *s, size_t position) {
    return position < s->size && s->text[position] == s->matcher->separator;
}

static inline bool is_crlf_at(const scanner *s, size_t position) {
    return has_flag(s->matcher, HF_CRLF) && is_separator_at(s, position + 1) &&
           s->text[position] == '\r';
}

#endif
