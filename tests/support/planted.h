/* Random approximate searches, whose texts hold damaged copies of their patterns. */
#ifndef PLANTED_H
#define PLANTED_H

#include "generate.h"

/* The letters that patterns and texts are drawn from. */
typedef struct {
    hf_units units;
    const char *in_pattern, *in_text;
} flavour;

enum { FLAVOUR_COUNT = 7 };
extern const flavour flavours[FLAVOUR_COUNT];

typedef struct {
    size_t patterns;
    size_t length, extra_length; /* each pattern but the first has up to that many units more */
    const char *head, *tail;     /* replace each pattern's first and last bytes; may be NULL */
    size_t errors;
    size_t copies, longest_gap;
} planting;

/* With edits, or one time in three with mismatches. It lasts until the next call. */
search planted_search(flavour f, planting p);

/* Gives random exact ends to a search whose patterns have at least `shortest` units. */
void add_exact_ends(search *q, size_t shortest);

/* Turns one in `odds` of a planted search's ASCII pattern letters into wildcards. */
void add_wildcards(search *q, size_t odds);

#endif
