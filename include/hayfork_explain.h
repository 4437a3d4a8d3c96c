/* Hayfork's engines from the inside: their tables, and the steps they take on a text.
 *
 * This is for teaching and diagnosis. Everything here is read from the structures and loops that
 * really search. Which steps an engine takes may change between versions; the hits never do.
 */
#ifndef HAYFORK_EXPLAIN_H
#define HAYFORK_EXPLAIN_H

#include "hayfork.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Later versions may add kinds: skip those you do not know. */
typedef enum hf_step_kind {
    HF_STEP_COMPARE = 0,   /* text[position] against pattern[from]; value: 1 if equal */
    HF_STEP_MOVE = 1,      /* text[position] takes state `from` to state `to` */
    HF_STEP_FALL_BACK = 2, /* before text[position], state `from` falls back to state `to` */
    HF_STEP_HASH = 3,      /* the window at `position` hashes to `value`, the pattern to `to` */
    HF_STEP_PIECE = 4,     /* the piece pattern[from, to) occurs at `position` */
    HF_STEP_WINDOW = 5,    /* text[from, to) was verified and held `value` hits */
    HF_STEP_DISTANCE = 6,  /* the least distance of a substring ending at `position` is `value` */
    HF_STEP_TRY_PREFIX = 7 /* state `from` on byte `position`: is the prefix of length `to` a
                              suffix? value: 1 if so */
} hf_step_kind;

typedef struct hf_step {
    hf_step_kind kind;
    uint32_t pattern;
    uint64_t position, from, to, value;
} hf_step;

typedef void (*hf_on_step)(const hf_step *step, void *context);

/* hf_scan that also tells each step, in order; hits follow in batches. It needs a named engine, and
 * a matcher that neither ignores case nor reads DNA. */
HF_API hf_status hf_trace(const hf_matcher *matcher, const void *text, size_t size,
                          hf_on_step on_step, hf_on_hits on_hits, void *context);

/* The functions below give HF_ERROR_UNSUPPORTED for a matcher of another engine, and
 * HF_ERROR_ARGUMENT for an index past the end. */

/* dfa: the state after `byte`. If `on_step` is not NULL, it is told how the definition arrives at
 * that entry. */
HF_API hf_status hf_explain_move(const hf_matcher *matcher, size_t state, unsigned char byte,
                                 hf_on_step on_step, void *context, size_t *next);

/* kmp: the prefix function at a length from 1 to the pattern's. */
HF_API hf_status hf_explain_prefix(const hf_matcher *matcher, size_t length, size_t *border);

/* rabin-karp: replaces the hash function. This changes the matcher, so nothing else may be using
 * it. */
HF_API hf_status hf_explain_set_hash(hf_matcher *matcher, uint32_t radix, uint32_t modulus);

/* aho-corasick: nodes are numbered breadth first from the root, 0. */
typedef struct hf_node {
    size_t first_child, children;
    size_t failure;
    size_t output;  /* the nearest node along failure links at which a pattern ends; 0 if none */
    size_t pattern; /* the first that ends here, or HF_NO_PATTERN */
    unsigned char byte;
} hf_node;

HF_API hf_status hf_explain_node(const hf_matcher *matcher, size_t index, hf_node *node);

/* pigeonhole: units [from, to) of a pattern. */
typedef struct hf_piece {
    size_t pattern, from, to;
} hf_piece;

HF_API hf_status hf_explain_piece(const hf_matcher *matcher, size_t index, hf_piece *piece);

/* auto: writes, for people to read, what was chosen and why. `text` is a sample, and may be empty.
 * The result is cut to fit `capacity`, and ends with a NUL. Allocates for the call. */
HF_API hf_status hf_explain_plan(const hf_matcher *matcher, const void *text, size_t size,
                                 char *plan, size_t capacity);

#ifdef __cplusplus
}
#endif

#endif
