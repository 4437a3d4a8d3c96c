/* Crochemore and Perrin's Two-Way search: linear time with no table. */
#ifndef HAYFORK_TWO_WAY_H
#define HAYFORK_TWO_WAY_H

#include "common/compiler.h"

/* The first occurrence of a non-empty pattern, or NULL. */
const uint8_t *hf_two_way_find(const uint8_t *text, size_t size, const uint8_t *pattern, size_t m);

#endif
