/* What the parts of load_patterns share. */
#ifndef HAYFORK_LOADER_H
#define HAYFORK_LOADER_H

#include "cli/base/warnings.h"
#include "files/reading.h"
#include "notation.h"
#include "pattern_rules.h"
#include "repeats.h"
#include "whole_names.h"

typedef struct {
    pattern_catalog *catalog;
    const pattern_rules *rules;
    const encoding *declared;
    repeat_table unnamed;
    notation notation; /* for sequences */
    whole_name_list whole_names;
    const char *file; /* the one being read */
    bool has_doubted[WARNING_KIND_COUNT];
} loader;

/* ---- loader.c ---- */

/* Adds a pattern that has no name, unless it is a repeat. Returns whether it did. */
bool add_unnamed(loader *l, slice given, slice spelling);

/* Warns of a text in a file or an argument. The context is a loader. */
void doubt_pattern(void *context, warning_kind kind, slice text);

/* ---- load_text.c ---- */

void load_text_list(loader *l, slice text);

/* Warns if this line of a list ends in a space. */
void doubt_final_space(loader *l, slice line);

/* ---- list_slips.c ---- */

/* Warns of leading spaces, invisible characters and CSV's quotes in a list of text. */
void doubt_list_slips(loader *l, slice text);

/* ---- load_sequences.c ---- */

void take_sequence_argument(loader *l, slice given);
void load_sequence_file(loader *l, slice text);

#endif
