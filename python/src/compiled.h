/* A matcher's patterns, compiled.
 *
 * In a text in memory a newline is a character like any other, but a file is searched line by line,
 * as the command does it. So the patterns have two *forms*, each one of the library's matchers.
 * Where the form for files also gives the right hits in memory, it is the only one compiled.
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
    bool keeps_utf8_mark; /* as a file's text, since a pattern begins with that byte-order mark */

    compiled_form memory_form;
    compiled_form file_form; /* its matcher is memory_form's, or else NULL until it is needed */
    hf_stream *spare_stream; /* or NULL */
} compiled;

/* `c` starts as zeros but for its state, and must be freed even after a failure. The options'
 * separator and the flags about it are set here, as are their units unless those are HF_DNA. */
bool compile_patterns(compiled *c, PyObject *patterns, hf_options options);
void compiled_free(compiled *c);

/* Compiles it at the first call. NULL after an error. */
const compiled_form *ensure_file_form(compiled *c);

/* Whether texts that are joined by newlines have the hits that each has by itself. */
bool newline_parts_texts(const compiled *c);

/* Working memory for one search in memory, which a short one could not afford to allocate. NULL
 * after an error. */
static inline hf_stream *borrow_stream(compiled *c) {
    hf_stream *stream = c->spare_stream;
    c->spare_stream = NULL;
    if (!stream && hf_stream_open(c->memory_form.matcher, &stream) != HF_OK) raise_no_memory();
    return stream;
}

static inline void return_stream(compiled *c, hf_stream *stream) {
    if (c->spare_stream) hf_stream_free(c->spare_stream);
    c->spare_stream = stream;
}

#endif
