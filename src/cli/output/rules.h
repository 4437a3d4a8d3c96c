/* What the formats are told about selecting and printing. */
#ifndef HAYFORK_OUTPUT_RULES_H
#define HAYFORK_OUTPUT_RULES_H

#include "style.h"

#define NO_LIMIT UINT64_MAX

/* Which lines or records of an input are selected. */
typedef struct {
    bool inverts;        /* those without a hit */
    bool needs_all;      /* only a hit of every pattern counts as a hit; all must be given */
    uint64_t most;       /* the user's limit, or NO_LIMIT */
    bool one_is_enough;  /* it only matters whether there is any */
    bool prints;         /* as opposed to counting them */
    bool skips_binaries; /* a text with a NUL has no selected line */
} selection_rules;

typedef struct {
    /* The prefix, after the input's name. */
    bool has_numbers, has_columns, has_offsets;
    bool is_aligned; /* by padding and a tab */

    bool only_matches; /* each on a line of its own ... */
    size_t excerpt;    /* ... with this many units on either side */

    bool repeats_lines; /* once for each match */

    bool has_context;     /* which sets groups apart, even with no lines of context */
    size_t before, after; /* lines */
    bool swaps_colors;    /* of selected lines and context */
} line_style;

typedef enum { TABLE_TSV, TABLE_JSON, TABLE_BED } table_syntax;

typedef struct {
    table_syntax syntax;
    bool is_for_sequences;
    bool has_header;
    bool has_cigar;

    bool has_flanks;   /* the columns `before` and `after` ... */
    size_t flank_size; /* ... of this many letters, which blocks must have as extra context */
} table_style;

/* Pairs of hits in place of single ones. Their table has the syntax in table_style. */
typedef struct {
    uint64_t longest; /* letters; 0 unless amplicons are wanted */
    bool is_circular;
    bool has_header;
} amplicon_rules;

/* The counts of each pattern. */
typedef struct {
    bool is_by_file; /* a column for each input, in place of their sum */
    bool has_header; /* above those columns */
} tally_style;

typedef struct {
    output_style style;
    selection_rules selection;
    line_style lines;
    table_style table;
    amplicon_rules amplicons;
    tally_style tally;
    bool assigns; /* a line or record keeps one hit at most */
} output_rules;

#endif
