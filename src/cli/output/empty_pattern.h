/* Where the empty pattern matches. grep allows it, but the library does not, as it has no hits. */
#ifndef HAYFORK_EMPTY_PATTERN_H
#define HAYFORK_EMPTY_PATTERN_H

#include "common/slice.h"
#include "hayfork.h"

/* Unless it must be a whole word or line. */
static inline bool empty_pattern_matches_everywhere(const hf_options *rules) {
    return (rules->flags & (HF_WHOLE_WORD | HF_WHOLE_RECORD)) == 0;
}

/* Whether it matches just before text[at]. The text must have a character of context on either
 * side, except where the input begins or ends. */
bool empty_pattern_matches_at(const hf_options *rules, slice text, size_t at);

#endif
