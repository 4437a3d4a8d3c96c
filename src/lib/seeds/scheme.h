/* A seed is a few units of a pattern, chosen so that every hit holds one of the pattern's seeds
 * unchanged. A scheme says how they are chosen. All schemes rest on the pigeonhole principle.
 *
 * A long pattern is first cut into j sections, of which one has at most e = k / j errors. Then:
 *
 *   single parts  Of e + 1 parts of a section, one is exact.
 *   joint parts   Of e + s parts, s are exact, so every choice of s parts is a seed. These are
 *                 longer and so rarer, but more. With edits s is 2, and errors between the two
 *                 parts shift the second. Some two have just one error in each part between them
 *                 (Vroland, Salson, Bini and Touzet's 01*0 seeds), which bounds the shift.
 *   variants      Of e / 2 + 1 parts, one has at most one error. With four letters, all that such a
 *                 part can become is listed.
 *   exact end     An end that allows no error is a seed in itself.
 *   gated parts   Joint parts of the core, looked up only beside a gate: see gate.h.
 *
 * Seeds of one shape share a table, which the text is looked up in once for each shift.
 */
#ifndef HAYFORK_SCHEME_H
#define HAYFORK_SCHEME_H

#include "spelling.h"

typedef enum { SINGLE_PARTS, JOINT_PARTS, VARIANTS, EXACT_END, GATED_PARTS } scheme_kind;

enum { MOST_JOINT_PARTS = 3, MOST_SEEDS = 64, MOST_SIGNATURE_MISMATCHES = 15 };

typedef struct {
    uint8_t offset, size;
} seed_run;

/* Runs of units, with gaps between them. The first begins at offset 0, except in a gated scheme,
 * whose seeds all count from the block's start, where the gate is known to be. */
typedef struct {
    uint8_t run_count;
    uint8_t most_shift; /* of the last run, either way */
    seed_run runs[MOST_JOINT_PARTS];
} seed_shape;

typedef struct {
    uint8_t shape;
    uint8_t offset; /* in its block */
} seed;

/* Each section has `blocks` blocks, which may lie anywhere in it but not overlap. Each block has
 * the same seeds. A single part or a variant's is a block of its own; joint parts lie in one. */
typedef struct {
    scheme_kind kind;
    bool edits;
    size_t sections, errors;
    size_t parts, parts_a_seed;
    size_t blocks, block_units;

    size_t seed_count, shape_count;
    seed seeds[MOST_SEEDS];
    seed_shape shapes[MOST_SEEDS];
} seed_scheme;

/* The text that a signature is compared with must fit in a word too, on every diagonal. */
static inline size_t most_signature_units(const seed_scheme *scheme) {
    return SIGNATURE_UNITS - (scheme->edits ? 2 * scheme->errors : 0);
}

static inline size_t shape_units(const seed_shape *shape) {
    size_t units = 0;
    for (size_t i = 0; i < shape->run_count; i++) units += shape->runs[i].size;
    return units;
}

/* The keys of one seed: itself, and perhaps its variants. An upper estimate. */
double hf_keys_a_seed(const seed_scheme *scheme);

/* Calls `take` with each scheme that serves patterns of `length` units or more. */
typedef void scheme_taker(const seed_scheme *scheme, void *context);
void hf_list_schemes(const hf_options *options, const spelling *sp, size_t length,
                     scheme_taker *take, void *context);

#endif
