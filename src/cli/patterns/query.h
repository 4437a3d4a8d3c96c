/* The search that the options describe: patterns, compiled, and the rules for reading input. */
#ifndef HAYFORK_QUERY_H
#define HAYFORK_QUERY_H

#include "cli/input/block.h"
#include "pattern_list.h"

/* Must not move once built. */
typedef struct {
    pattern_list patterns;
    hf_options rules;
    hf_matcher *matcher;
    block_shape shape;
    encoding declared;
    input_rules reading;
    bool crosses_lines;
    bool has_non_ascii; /* some pattern is UTF-8 text that other encodings spell differently */
} query;

/* Exits with a message if the patterns cannot be searched for. */
void query_load(query *q, const options *o);
void query_compile(query *q, const options *o);
void query_free(query *q);

/* Opens *stream if it is not open yet. */
hf_stream *query_stream(const query *q, hf_stream **stream);

/* Exits with the library's message, naming the pattern at fault. */
_Noreturn void query_refuse(const query *q, const hf_error *error);

#endif
