/* A file's hits as named tuples, with the columns of the command's --hits. */
#ifndef HAYFORK_PYTHON_FILE_ROWS_H
#define HAYFORK_PYTHON_FILE_ROWS_H

#include "base.h"

#include "files/hits.h"

typedef struct {
    PyObject *type;    /* a subclass of tuple */
    PyObject *labels;  /* a tuple: what each pattern is called */
    PyObject *repeats; /* a frozenset of the indexes of patterns whose hits are left out */
    content_kind content;
    bool match_is_bytes;
} row_rules;

/* A list. */
PyObject *rows_of_batch(const row_rules *rules, const hit_batch *batch);

#endif
