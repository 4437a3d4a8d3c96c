/* A compiled search: options, patterns, and the tables of the engine that runs it. */
#ifndef HAYFORK_MATCHER_H
#define HAYFORK_MATCHER_H

#include "lib/base/builder.h"
#include "lib/base/packed_patterns.h"
#include "lib/simd/kernels.h"

typedef struct engine engine;

/* How text is rewritten before an engine sees it: see text/translate.h. */
typedef enum { TRANSLATE_NOTHING, TRANSLATE_ASCII, TRANSLATE_UNICODE, TRANSLATE_DNA } translation;

struct hf_matcher {
    hf_options options;
    const kernels *simd;
    translation translation;
    int separator;         /* as it appears in translated text */
    bool both_strands;     /* if so, patterns[2p + s] is the caller's pattern p on strand s */
    bool checks_borders;   /* a pattern with invalid UTF-8 could match inside a character */
    bool checks_edges;     /* whether a hit depends on its neighbours: see scan/edges.h */
    bool has_classes;      /* a DNA letter can match another that is not the same code */
    bool seeks_only_ascii; /* so that folding may leave alone what will not become ASCII */
    bool has_sieve;        /* so that most text need not be folded: see text/sieve.h */
    case_sieve sieve;
    packed_patterns patterns;
    uint8_t *wild; /* for each byte of the patterns, WILD or 0; NULL if none is a wildcard */

    const engine *engine;
    void *tables;         /* the engine's */
    size_t behind, ahead; /* as in hf_info, but in translated bytes */
    size_t batch_bytes;   /* how much translated text the engine likes at a time */

    hf_info info;
    memory_block *blocks; /* all that it owns; NULL in a matcher that is part of another */
};

static inline bool has_flag(const hf_matcher *matcher, enum hf_flag flag) {
    return (matcher->options.flags & (uint32_t)flag) != 0;
}

static inline uint32_t errors_allowed(const hf_options *options) {
    return options->max_edits + options->max_mismatches;
}

enum { WILD = 0xFF };

/* The marks of a pattern's bytes, or NULL. */
static inline const uint8_t *wild_bytes_of(const hf_matcher *matcher, size_t pattern) {
    return matcher->wild ? matcher->wild + matcher->patterns.offset[pattern] : NULL;
}

/* The units at each end of an oriented pattern that allow no error. */
typedef struct {
    size_t head, tail;
} exact_ends;

static inline exact_ends exact_ends_of(const hf_matcher *matcher, size_t pattern) {
    const hf_options *options = &matcher->options;
    bool is_reversed = matcher->both_strands ? pattern % 2 == 1 : options->strands == HF_MINUS_ONLY;
    if (is_reversed) return (exact_ends){.head = options->exact_end, .tail = options->exact_start};
    return (exact_ends){.head = options->exact_start, .tail = options->exact_end};
}

/* With no error allowed, the ends are as exact as the rest. */
static inline bool has_exact_ends(const hf_options *options) {
    return errors_allowed(options) > 0 && (options->exact_start > 0 || options->exact_end > 0);
}

/* As hf_compile, but the memory stays the builder's: one matcher may be part of another. It is
 * defined in compile/, so this is the one call that goes up through the folders. */
hf_matcher *hf_matcher_build(builder *b, const hf_pattern *patterns, size_t count,
                             const hf_options *given);

#endif
