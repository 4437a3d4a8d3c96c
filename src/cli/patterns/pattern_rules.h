/* Where the patterns come from, and how they are to be read. */
#ifndef HAYFORK_PATTERN_RULES_H
#define HAYFORK_PATTERN_RULES_H

#include "cli/base/buffer.h"
#include "pattern_file.h"

typedef struct {
    const char *text; /* patterns, or the name of a file of them */
    bool is_file;
} pattern_source;

/* An argument is often a line cut from a file, as in "$(head -1 file)", and then has a byte-order
 * mark or a CR that the search takes off that very line. This says what becomes of one. */
typedef enum {
    AFFIX_KEPT,
    AFFIX_DROPPED,
    AFFIX_OPTIONAL /* the pattern gets a spelling with it and one without */
} affix_rule;

typedef struct {
    LIST_OF(pattern_source) sources;
    bool is_hex;
    bool adds_normal_forms;
    bool units_are_bytes;
    size_t fewest_units; /* that a pattern needs; 0 if the empty one is allowed */

    /* For PATTERNS_SEQUENCES, in arguments too. */
    bool is_dna;
    uint8_t wildcard; /* 0 for none */

    /* For arguments. */
    bool newline_separates;            /* patterns, as in grep */
    affix_rule leading_mark, final_cr; /* the first, if optional, is so in files too */

    /* For files. */
    pattern_syntax syntax;
    bool reads_raw;      /* no unpacking or decoding */
    size_t memory_limit; /* bytes; 0 for none */
    size_t threads;      /* that may share a long list; 0 means 1 */
} pattern_rules;

#endif
