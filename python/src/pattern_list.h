/* Python's patterns as the library takes them. */
#ifndef HAYFORK_PYTHON_PATTERN_LIST_H
#define HAYFORK_PYTHON_PATTERN_LIST_H

#include "code_points.h"
#include "haystack.h"

/* A tuple of plain str, or of plain bytes, with the values of a tuple's items: nothing can change
 * it, and it refers to nothing else. */
PyObject *freeze_patterns(const module_state *state, PyObject *given, text_kind *kind);

typedef struct {
    hf_pattern *at;
    size_t count;
    Py_UCS4 stand_ins; /* see code_points.h */
    bool has_newline;
    bool has_leading_mark; /* some pattern begins with a byte-order mark */
    PyObject *spellings;   /* a list of the bytes objects made for wide patterns */
} pattern_list;

/* The list points into the frozen patterns. It must be closed even after a failure. */
bool pattern_list_open(pattern_list *list, const module_state *state, PyObject *frozen,
                       const hf_options *options);
void pattern_list_close(pattern_list *list);

/* Whether a hit is simply a pattern's bytes, but for case. */
static inline bool matches_exactly(const hf_options *options) {
    return options->max_edits == 0 && options->max_mismatches == 0 && options->wildcard == 0;
}

#endif
