/* Reads the wildcards and escapes of a pattern as given. */
#ifndef HAYFORK_WILDCARDS_H
#define HAYFORK_WILDCARDS_H

#include "lib/matcher/matcher.h"

/* A pattern with its escapes taken out, and a one-byte stand-in for each wildcard. */
typedef struct {
    uint8_t *bytes;
    uint8_t *wild; /* by byte: WILD or 0 */
    size_t size;
} unescaped_pattern;

static inline bool has_special_units(const hf_options *options) {
    return options->wildcard != 0 || options->escape != 0;
}

/* `out` has room for the pattern's size. Fails if the pattern ends with an escape. */
bool hf_unescape(builder *b, const hf_matcher *matcher, const hf_pattern *pattern, size_t index,
                 unescaped_pattern *out);

#endif
