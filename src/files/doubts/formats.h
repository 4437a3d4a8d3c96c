/* Tells what a text is from a piece of it. A `head` is an input's first bytes, and is not empty. */
#ifndef HAYFORK_FILES_FORMATS_H
#define HAYFORK_FILES_FORMATS_H

#include "common/slice.h"

typedef enum { NO_RECORDS, FASTA_OF_BASES, FASTQ_OF_BASES, FASTA_OF_PROTEIN } records_kind;

bool has_cr_line_ends(slice head);

/* Whether it is FASTA or FASTQ, and of what. */
records_kind kind_of_records(slice head);

/* For a pattern, or a line of a record. */
bool looks_like_bases(slice text);
bool looks_like_protein(slice text);

/* For the letters of records. */
bool has_gaps(slice letters);
bool has_many_non_bases(slice letters);

#endif
