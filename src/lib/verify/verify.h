/* The exact rules of approximate search, applied to a window: a stretch of text that a filter let
 * through for one pattern.
 *
 * A window must hold whole every alignment within k that it touches. The distances computed inside
 * it are then the true ones wherever they matter.
 */
#ifndef HAYFORK_VERIFY_H
#define HAYFORK_VERIFY_H

#include "verifier.h"

/* The list of sites is the caller's to lay out. */
verifier hf_verifier_open(const hf_matcher *matcher, const alphabet *a, layout *memory);

/* Adds the pattern's hits in text[from, to), which are borders between units, to v->found. */
void hf_verify(scanner *s, verifier *v, size_t pattern, size_t from, size_t to);

/* Rough cycles that hf_verify takes for a pattern of `length` units and a window of `units`. */
double hf_verify_cost(const hf_matcher *matcher, size_t length, size_t units);

#endif
