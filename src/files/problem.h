/* Errors and warnings, as values. What to say about them, and whether to go on, is the caller's. */
#ifndef HAYFORK_FILES_PROBLEM_H
#define HAYFORK_FILES_PROBLEM_H

#include "common/compiler.h"

typedef enum {
    PROBLEM_NONE,

    PROBLEM_UNREADABLE, /* an input cannot be opened or read */
    PROBLEM_DAMAGED,    /* it breaks the rules of its format, or is cut short */
    PROBLEM_LIMIT,      /* it goes past a limit */
    PROBLEM_MEMORY,
    PROBLEM_SYSTEM,   /* no temporary file, thread or descriptor could be had */
    PROBLEM_ARGUMENT, /* the configuration is wrong */
    PROBLEM_STOPPED,  /* nothing failed: the caller wanted no more */

    /* All from here on are warnings. */
    WARNING_UNDECODABLE, /* bytes that are not valid in the encoding were read as U+FFFD */
    WARNING_LOOP,        /* a directory lies within itself, and was not entered again */

    /* An input is searched as asked, but hits are likely to be missed. See files/doubts.h. */
    WARNING_ARCHIVE,           /* an archive is searched as bytes */
    WARNING_CR_ENDS,           /* lines end in CR alone */
    WARNING_NOT_UTF8,          /* non-ASCII patterns, in text of some other encoding */
    WARNING_OTHER_NORMAL_FORM, /* accents are composed in the patterns or the text, not both */
    WARNING_BASES_AS_TEXT,     /* bases are looked for in FASTA or FASTQ, as if in lines */
    WARNING_PROTEIN_AS_TEXT,   /* the same for amino acids */
    WARNING_GAPS,              /* sequences are aligned */
    WARNING_NOT_BASES          /* what is searched as DNA is something else */
} problem_kind;

enum { PROBLEM_TEXT_SIZE = 320 };

typedef struct {
    problem_kind kind;
    int error_number; /* the errno behind it, or 0 */
    /* The cause, without the input's name: "the gzip data is cut short". It may quote the input.
     * For WARNING_UNDECODABLE it is "bytes that are not valid ENCODING". */
    char text[PROBLEM_TEXT_SIZE];
} problem;

static inline bool problem_is_warning(const problem *p) {
    return p->kind >= WARNING_UNDECODABLE;
}

#endif
