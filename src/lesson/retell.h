/* Retells the steps of a real search.
 *
 * The library reports a step as a kind and a few numbers (hf_step). A lesson's step is a sentence
 * and a picture: the pattern laid under the text at some shift, some letters lit, and perhaps a
 * cell of the table and an edge of the diagram. One function retells each kind:
 *
 *     naive          compare
 *     kmp            compare, fall back
 *     rabin-karp     hash, compare
 *     dfa            move
 *     aho-corasick   move, fall back
 *     pigeonhole     piece, window
 *     myers          distance, window
 *
 * As in the textbooks, T is the text, P the pattern, m its length, and a shift a start of P in T.
 * A step announces only what is in the lesson's list of hits, so the two cannot disagree. */
#ifndef HAYFORK_LESSON_RETELL_H
#define HAYFORK_LESSON_RETELL_H

#include "steps.h"

typedef struct {
    lesson *l;
    bool *is_announced; /* by hit */

    /* Of Rabin-Karp's latest window. */
    uint64_t hash;
    bool is_spurious;
} narrator;

/* ---- retell_exact.c ---- */

void retell_comparison(narrator *n, const hf_step *report);
void retell_hash(narrator *n, const hf_step *report);
void retell_move(narrator *n, const hf_step *report);
void retell_fall_back(narrator *n, const hf_step *report);

/* ---- retell_errors.c ---- */

void retell_piece(narrator *n, const hf_step *report);
void retell_window(narrator *n, const hf_step *report);
void retell_distance(narrator *n, const hf_step *report);

/* ---- retell.c ---- */

/* The index of the first hit that starts at `start` or later; the number of hits if none does. */
size_t narrator_first_hit_from(const narrator *n, size_t start);

/* Gives the hit to this step, unless an earlier one has it. */
void narrator_announce(narrator *n, lesson_step *step, size_t hit);

/* Appends the step to the search, unless that is full and the step announces nothing. */
void narrator_add(narrator *n, lesson_step step, lesson_line_role role);

static inline bool narrator_is_full(const narrator *n) {
    return n->l->search.steps.count >= LESSON_MOST_STEPS;
}

#endif
