/* The search that the options describe: patterns, compiled, and the rules for reading input. */
#ifndef HAYFORK_QUERY_H
#define HAYFORK_QUERY_H

#include "cli/input/block.h"
#include "cli/options/options.h"
#include "load.h"
#include "sites.h"

/* Must not move once built. */
typedef struct {
    pattern_catalog patterns;
    hf_options rules;
    hf_matcher *matcher;
    block_shape shape;
    encoding declared;
    input_rules reading;
    site_rules sites;
    bool merges_spellings; /* several of one pattern may hit one site */
    bool crosses_lines;
    bool has_non_ascii; /* some pattern is UTF-8 text that other encodings spell differently */
} query;

/* Exits with a message if the patterns cannot be searched for. */
void query_load(query *q, const options *o);
void query_compile(query *q, const options *o);
void query_free(query *q);

/* Opens *stream if it is not open yet. */
hf_stream *query_stream(const query *q, hf_stream **stream);

/* As hf_scan_part, but one site of one pattern is one hit, however many spellings match there. */
hf_status query_scan(const query *q, hf_stream *stream, const hf_part *part, hf_on_hits on_hits,
                     void *context);

/* Exits with the library's message, naming the pattern at fault. */
_Noreturn void query_refuse(const query *q, const hf_error *error);

#endif
