/* Formats that are given in mistake for FASTA or FASTQ. */
#ifndef HAYFORK_FILES_OTHER_FORMATS_H
#define HAYFORK_FILES_OTHER_FORMATS_H

#include "files/source/source.h"

typedef struct {
    const char *name;   /* NULL if it is none of them */
    const char *advice; /* how to get at its sequences */
} other_format;

/* The next few thousand bytes, however they arrive; none if they begin as FASTA or FASTQ does. */
slice headerless_opening(source *in);

/* Judges by the next bytes, and consumes none. */
other_format other_format_of(source *in);

#endif
