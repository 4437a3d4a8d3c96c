/* The one table of flags, from which parsing, help, the man page and completions all come. */
#ifndef HAYFORK_FLAGS_H
#define HAYFORK_FLAGS_H

#include "options.h"

typedef enum {
    FLAG_HEADING, /* not a flag: `help` names the group that follows */
    FLAG_SET,     /* sets an int to `value` */
    FLAG_CHOICE,  /* sets an int to the argument's place in `choices`, or with none to `value` */
    FLAG_NUMBER,
    FLAG_TEXT,
    FLAG_CLEAR,   /* sets a string to NULL */
    FLAG_LIST,    /* adds the argument to a text_list, with `value` as its kind */
    FLAG_RECURSE, /* `value`: whether to follow links */
    FLAG_REGEX    /* refused */
} flag_kind;

typedef struct {
    char letter;      /* or 0 */
    const char *name; /* or NULL */
    flag_kind kind;
    size_t field; /* offset in `options` */
    int value;
    const char *argument; /* its name, or NULL if the flag takes none */
    const char *help;     /* NULL for an alias that is not listed */
    const char *choices;  /* separated by spaces */
    bool optional;        /* whether the argument is */
} flag;

extern const flag flags[];
extern const size_t flag_count;

/* Writes the help, a manual or a completion script, as `what` says. */
void print_about_flags(int what);

#define USAGE "hayfork [OPTION]... PATTERN [FILE]..."

#endif
