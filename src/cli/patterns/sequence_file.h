/* Reads a file of patterns for --dna or --seq: FASTA, a table, or a list. */
#ifndef HAYFORK_SEQUENCE_FILE_H
#define HAYFORK_SEQUENCE_FILE_H

#include "entries.h"

/* May rewrite the text, but moves no line. Returns false after a fault. */
bool read_sequence_file(entry_reader *reader, slice text);

/* Whether the first line of a list is a word such as "sgRNA", and not meant as a pattern. */
bool begins_with_heading(const notation *n, slice text);

#endif
