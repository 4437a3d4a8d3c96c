/* What is searched for: the patterns, compiled, and how an input becomes the text they match. */
#ifndef HAYFORK_QUERY_H
#define HAYFORK_QUERY_H

#include "files/reading.h"
#include "load.h"
#include "sites.h"

typedef struct {
    pattern_rules patterns;
    const char *suffix; /* letters to search for after every pattern, or NULL */
    hf_options matching;
    bool has_smart_case;       /* case is ignored unless a pattern has a capital */
    reading_rules reading;     /* without `declared` and `keeps_utf8_mark` */
    const char *encoding_name; /* of the inputs, or NULL */
} query_plan;

/* It points into itself, so it must not move. */
typedef struct {
    pattern_catalog patterns;
    hf_options rules;
    hf_matcher *matcher;
    bool crosses_lines; /* a hit may hold a line end */

    bool merges_spellings; /* several of one pattern may hit one site */
    site_rules sites;

    reading_rules reading;
    encoding declared;
} query;

/* Loads and compiles the patterns. Exits with a message if they cannot be searched for. */
void query_open(query *q, const query_plan *plan);
void query_free(query *q);

static inline uint8_t query_line_end(const query *q) {
    return (uint8_t)q->rules.separator;
}

/* Returns *stream, which it opens if it is NULL. */
hf_stream *query_stream(const query *q, hf_stream **stream);

/* As hf_scan_part, but one site of one pattern is one hit, however many spellings match there. The
 * context is a query. */
hf_status query_scan(const void *context, hf_stream *stream, const hf_part *part,
                     hf_on_hits on_hits, void *hits_context);

/* Exits with the library's message, naming the pattern at fault. */
_Noreturn void query_refuse(const query *q, const hf_error *error);

#endif
