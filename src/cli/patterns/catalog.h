/* The patterns of one search, and what the output calls them.
 *
 * The user gives *patterns*. Each has a *label*, which is its name or else its text as given, and
 * one or more *spellings*, which are the bytes to search for. The library knows only spellings:
 * hf_hit.pattern is the index of one. */
#ifndef HAYFORK_CATALOG_H
#define HAYFORK_CATALOG_H

#include "cli/base/buffer.h"
#include "hayfork.h"

/* A file that patterns came from. Their labels point into its text, which tells their lines. */
typedef struct {
    const char *name;
    slice text;
    bool cr_ends_lines; /* even with no LF after it */
} pattern_origin;

typedef struct {
    LIST_OF(hf_pattern) searched; /* the spellings, a pattern's side by side; none is empty */
    bool has_empty;               /* the empty pattern was given, which the library does not take */
    bool seeks_mark; /* an argument matches only with the byte-order mark it begins with */

    /* A list may have millions of patterns, so these two stay empty until they tell something: the
     * first while every label is its pattern's only spelling, the second while no pattern has two
     * spellings. */
    LIST_OF(slice) labels;
    LIST_OF(uint32_t) label_of; /* by spelling */

    LIST_OF(pattern_origin) origins;
    LIST_OF(uint8_t *) storage; /* what the slices point into, apart from the command line */
} pattern_catalog;

/* Adds a pattern with its first spelling. Exits with a message if there are too many. */
void catalog_add(pattern_catalog *catalog, slice label, slice spelling);

/* Gives the last pattern another spelling. Returns false if it has that one already. */
bool catalog_add_spelling(pattern_catalog *catalog, slice spelling);

/* The catalog will free this memory. */
void catalog_adopt(pattern_catalog *catalog, uint8_t *memory);

/* Appends "FILE:LINE" for a place in a file's text. Returns false if it is in none. */
bool put_place(buffer *out, const pattern_catalog *catalog, const uint8_t *at);

/* Appends "FILE:LINE: pattern 'LABEL'", or without the place for an argument. */
void put_pattern_name(buffer *out, const pattern_catalog *catalog, slice label);

void catalog_free(pattern_catalog *catalog);

static inline slice spelling_text(const pattern_catalog *catalog, size_t spelling) {
    const hf_pattern *text = &catalog->searched.at[spelling];
    return (slice){.data = text->data, .size = text->size};
}

static inline bool has_several_spellings(const pattern_catalog *catalog) {
    return catalog->label_of.count > 0;
}

static inline size_t label_count(const pattern_catalog *catalog) {
    return catalog->labels.count > 0 ? catalog->labels.count : catalog->searched.count;
}

static inline size_t label_index(const pattern_catalog *catalog, size_t spelling) {
    return has_several_spellings(catalog) ? catalog->label_of.at[spelling] : spelling;
}

static inline slice label_text(const pattern_catalog *catalog, size_t label) {
    return catalog->labels.count > 0 ? catalog->labels.at[label] : spelling_text(catalog, label);
}

#endif
