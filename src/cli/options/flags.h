/* The one table of flags, from which parsing, help, the man page and completions all come. */
#ifndef HAYFORK_FLAGS_H
#define HAYFORK_FLAGS_H

#include "options.h"
#include "words.h"

#define USAGE "hayfork [OPTION]... PATTERN [FILE]..."

/* What a row does to its field of `options`. */
typedef enum {
    FLAG_HEADING,       /* not a flag: `help` names the group that follows */
    FLAG_SWITCH,        /* sets a bool to `value` */
    FLAG_CHOICE,        /* sets an enum by the argument, one of `words`; with none, to `value` */
    FLAG_NUMBER,        /* sets a size_t */
    FLAG_LIMIT,         /* the same, and a negative number is UNSET: no limit */
    FLAG_BYTES,         /* the same, and K, M or G may follow the number */
    FLAG_TEXT,          /* sets a string to the argument; with none, to NULL */
    FLAG_LIST,          /* adds the argument to a text_list, with `value` as its tag */
    FLAG_RECURSE,       /* has no field of its own, like those below */
    FLAG_RECURSE_LINKS, /* recurses, and follows links */
    FLAG_IGNORED,       /* asks grep for what Hayfork always does */
    FLAG_REGEX          /* refused */
} flag_kind;

typedef struct {
    char letter;      /* or 0 */
    const char *name; /* or NULL */
    flag_kind kind;
    size_t field; /* offset in `options` */
    unsigned value;
    const char *argument; /* its name, or NULL if the flag takes none */
    bool is_optional;     /* whether the argument may be left out */
    const word *words;    /* what the argument may be, or NULL */
    const char *help;     /* NULL for a flag that is not listed */
} flag;

extern const flag flags[];
extern const size_t flag_count;

#endif
