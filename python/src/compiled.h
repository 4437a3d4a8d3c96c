/* A matcher's patterns, compiled.
 *
 * In memory a newline is a character like any other, but a file is searched line by line, as the
 * command does it. So there may be two of the library's matchers. An exact search, which is what
 * long lists are for, gives the same hits either way and needs only one.
 */
#ifndef HAYFORK_PYTHON_COMPILED_H
#define HAYFORK_PYTHON_COMPILED_H

#include "code_points.h"
#include "errors.h"
#include "haystack.h"

typedef struct {
    hf_matcher *matcher;
    hf_options options;
} compiled_form;

/* All its functions need the GIL, which guards the two members that change. */
typedef struct {
    const module_state *state;
    PyObject *patterns; /* frozen; see pattern_list.h */
    text_kind kind;
    spelling_rules spelling;
    bool seeks_mark; /* a file's byte-order mark must stay in its text, for a pattern to find */

    compiled_form for_memory;
    compiled_form for_lines; /* its matcher is NULL until it is needed, and may be the other's */
    hf_stream *spare_stream; /* or NULL */
} compiled;

/* `c` starts as zeros but for its state, and must be freed even after a failure. The options'
 * separator and the flags about it are set here, as are their units unless those are HF_DNA. */
bool compile_patterns(compiled *c, PyObject *patterns, hf_options options);
void compiled_free(compiled *c);

/* NULL after an error. */
const compiled_form *form_for_lines(compiled *c);

/* Whether texts that are joined by newlines have the hits that each has by itself. */
bool newline_parts_texts(const compiled *c);

/* Working memory for one search in memory, which a short one could not afford to allocate. NULL
 * after an error. */
static inline hf_stream *borrow_stream(compiled *c) {
    hf_stream *stream = c->spare_stream;
    c->spare_stream = NULL;
    if (!stream && hf_stream_open(c->for_memory.matcher, &stream) != HF_OK) raise_no_memory();
    return stream;
}

static inline void return_stream(compiled *c, hf_stream *stream) {
    if (c->spare_stream) hf_stream_free(c->spare_stream);
    c->spare_stream = stream;
}

#endif
