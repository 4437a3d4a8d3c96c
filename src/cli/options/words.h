/* The words by which the command line names the enumerators of an enum. */
#ifndef HAYFORK_WORDS_H
#define HAYFORK_WORDS_H

#include "options.h"

typedef struct {
    const char *text; /* NULL ends a list */
    unsigned value;
    bool is_synonym; /* accepted when spelt in full, but never shown */
} word;

/* The list for the enum T is named T_words, which is how the table of flags finds it. */
extern const word when_choice_words[], binary_choice_words[], directories_choice_words[],
    devices_choice_words[], explain_choice_words[], print_choice_words[], hf_strands_words[],
    engine_choice_words[];

/* The word that `typed` spells or abbreviates, in either case; NULL unless there is just one. */
const word *find_word(const word *words, const char *typed);

/* Appends all but the synonyms, with `between` between them. */
void put_words(buffer *out, const word *words, const char *between);

#endif
