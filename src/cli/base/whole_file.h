/* Reads the files that flags name, such as lists of patterns, into memory. */
#ifndef HAYFORK_WHOLE_FILE_H
#define HAYFORK_WHOLE_FILE_H

#include "files/reading.h"

/* The input that a name on the command line stands for: "-" is standard input. */
input_spec input_named(const char *name);

typedef struct {
    size_t bytes;
    const char *name; /* for the message, such as "the memory limit" */
} size_limit;

/* Exits with a message unless all of the file can be read and decoded. The caller frees `data`. */
loaded_text read_whole_file(const char *name, const reading_rules *rules, size_limit limit);

#endif
