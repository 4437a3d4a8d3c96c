/* The search that a lesson is to show. */
#ifndef HAYFORK_LESSON_CONFIG_H
#define HAYFORK_LESSON_CONFIG_H

#include "hayfork.h"

#include <stdbool.h>

/* A field that is left zero has its default. */
typedef struct {
    const hf_pattern *patterns;
    size_t pattern_count;
    hf_pattern text;     /* with NULL data, there are tables but no steps */
    hf_pattern alphabet; /* with NULL data, the letters of patterns and text, sorted */
    hf_units units;      /* what a letter is: HF_BYTES or HF_UTF8 */

    /* Auto stands for dfa; for several patterns, aho-corasick; and with errors, pigeonhole. */
    hf_engine engine;
    uint32_t max_edits, max_mismatches;
    bool all_ends, no_overlap;

    /* No hit holds the letter that ends a line, if there is one. It must be ASCII. */
    bool has_lines;
    uint8_t line_end;
    bool lines_lose_their_cr; /* as HF_CRLF */

    /* Of Rabin-Karp's hash. The defaults are the alphabet's size and a large prime. */
    uint32_t radix, modulus;

    bool one_based;       /* sentences, tables and pseudocode call the first letter T[1] */
    bool compare_engines; /* count every engine's work instead of showing one's steps */
} lesson_config;

#endif
