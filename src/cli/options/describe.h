/* The table of flags as help, as manuals, and as completion scripts. */
#ifndef HAYFORK_DESCRIBE_H
#define HAYFORK_DESCRIBE_H

#include "flags.h"

/* Writes `what` to standard output. */
void print_about_flags(print_choice what);

/* Each description is an opening, an entry for every listed flag, and a closing. */
typedef struct {
    const char *opening;
    const char *before_heading, *after_heading; /* around a group's title; NULL to leave it out */
    void (*put_entry)(buffer *out, const flag *f);
    const char *closing; /* or NULL */
} flags_format;

extern const flags_format help_format, man_format, markdown_format; /* manuals.c */
extern const flags_format bash_format, zsh_format, fish_format;     /* completions.c */

#endif
