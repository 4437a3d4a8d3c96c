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

#ifdef __cplusplus
}
#endif

#endif
