/* How people write a sequence down: in groups, between 5' and 3', and with a comment after it. */
#ifndef HAYFORK_NOTATION_H
#define HAYFORK_NOTATION_H

#include "list_lines.h"

typedef struct {
    bool is_dna;
    uint8_t wildcard;    /* 0 for none. It is a letter, whatever else it would mean. */
    bool is_letter[256]; /* of a sequence that needs no tidying */
} notation;

/* Without `is_dna`, the letters are A to Z, '*' and '-'. */
notation notation_for(bool is_dna, uint8_t wildcard);

bool is_plain_sequence(const notation *n, slice text);

/* A comment begins with a '#' that is first or follows white space. The result is trimmed. */
slice without_comment(const notation *n, slice line);

/* Writes the letters that `typed` stands for, which are at most as many as its bytes. What the
 * notation does not explain is copied, for the caller to refuse. */
slice tidy_sequence(const notation *n, slice typed, uint8_t *out);

/* The same under a heading that says 3' to 5'. Ends that `typed` marks itself prevail. */
slice tidy_backward_sequence(const notation *n, slice typed, uint8_t *out);

/* Whether a heading has "3'-5'", "3' to 5'", "(3-5)" or the like. */
bool says_backwards(slice heading);

/* What a text would be after tidy_sequence. */
typedef struct {
    size_t letters;
    size_t bases;  /* letters that are A, C, G, T or U */
    size_t strays; /* bytes that are no letters */
    size_t lower_case;
} letter_census;

letter_census count_letters(const notation *n, slice typed);

static inline bool is_sequence(letter_census census) {
    return census.letters > 0 && census.strays == 0;
}

/* Whether it is surely meant as DNA, even if it has a slip. */
bool resembles_dna(letter_census census);

/* The same, but so surely that no word of a note, such as "accurate", is mistaken for it. */
bool resembles_primer(letter_census census);

/* Whether the words of a sequence may be a name and a sequence, or two sequences, and not groups.
 */
bool may_join_words(const notation *n, slice typed);

/* Whether it is a word such as "NA" or "TBD", which stands where a value is missing. */
bool is_placeholder(slice text);

/* Whether it has the classes, repeats or anchors of a regular expression or of PROSITE. */
bool resembles_expression(const notation *n, slice text);

#endif
