/* A compiled search, and what an engine must provide to run it. */
#ifndef HAYFORK_MATCHER_H
#define HAYFORK_MATCHER_H

#include "builder.h"
#include "patterns.h"
#include "simd/kernels.h"

typedef struct scanner scanner;

/* An engine sees translated patterns and text, so it knows nothing of case or strands. */
typedef struct {
    const char *name;
    /* Sets the matcher's `tables`, and widens its reach if hits depend on more than themselves. */
    bool (*compile)(builder *b, hf_matcher *matcher);
    /* Lays out the state of one search and returns it: NULL if the layout only measures. */
    void *(*open)(const hf_matcher *matcher, layout *memory);
    /* Prepares for a new text. What was learnt about earlier texts may be kept. */
    void (*restart)(scanner *s);
    /* Reports, in order, the hits that the scanner's window settles. */
    void (*advance)(scanner *s);
} engine;

typedef enum { TRANSLATE_NOTHING, TRANSLATE_ASCII, TRANSLATE_UNICODE, TRANSLATE_DNA } translation;

struct hf_matcher {
    hf_options options;
    const kernels *simd;
    translation translation;
    int separator;       /* as it appears in translated text */
    bool both_strands;   /* oriented pattern 2p + s is pattern p on strand s */
    bool checks_borders; /* a pattern with invalid UTF-8 could match inside a character */
    bool checks_edges;   /* whether a hit depends on its neighbours: see edges.h */
    pattern_list patterns;

    const engine *engine;
    void *tables;
    size_t behind, ahead; /* as in hf_info, but in translated bytes */
    size_t batch_bytes;   /* how much translated text the engine likes at a time */

    hf_info info;
    memory_block *blocks;
};

static inline bool has_flag(const hf_matcher *matcher, enum hf_flag flag) {
    return (matcher->options.flags & (uint32_t)flag) != 0;
}

static inline uint32_t errors_allowed(const hf_options *options) {
    return options->max_edits + options->max_mismatches;
}

/* As hf_compile, but the memory stays the builder's: one matcher may be part of another. */
hf_matcher *hf_matcher_build(builder *b, const hf_pattern *patterns, size_t count,
                             const hf_options *given);

/* Chooses the engine for the options and patterns, and builds its tables. */
bool hf_plan(builder *b, hf_matcher *matcher);

#endif
