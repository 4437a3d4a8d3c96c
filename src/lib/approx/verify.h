/* The exact rules of approximate search, applied to a stretch of text that a filter let through.
 *
 * A stretch must hold whole every alignment within k that it touches, and k units after it. The
 * distances computed inside it are then the true ones wherever they matter.
 */
#ifndef HAYFORK_VERIFY_H
#define HAYFORK_VERIFY_H

#include "myers.h"
#include "sites.h"

typedef struct {
    const alphabet *alphabet;
    site_list found;

    size_t pattern, length; /* the one that is loaded, or HF_NO_PATTERN; in units */
    uint32_t *pattern_symbols;
    myers forward, backward;

    /* The part of one record that is being verified. */
    size_t begin, size, units;
    uint32_t *symbols, *offsets;
    close_end *ends;
    uint32_t *suffix_distances;
} verifier;

static inline bool counts_edits(const hf_matcher *matcher) {
    return matcher->options.max_edits > 0 || matcher->options.engine == HF_ENGINE_MYERS;
}

/* For stretches of at most `stretch` bytes. */
verifier hf_verifier_open(const hf_matcher *matcher, const alphabet *a, size_t longest_units,
                          size_t stretch, layout *memory);

/* Adds the pattern's hits in text[from, to), which are borders between units, to v->found. */
void hf_verify(scanner *s, verifier *v, size_t pattern, size_t from, size_t to);

/* Rough cycles that hf_verify takes. */
static inline size_t verify_cost(const hf_matcher *matcher, size_t bytes) {
    return matcher->options.max_edits ? 150 + 8 * bytes : 80 + 3 * bytes;
}

#endif
