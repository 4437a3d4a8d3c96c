/* Searching a whole text with working memory that lasts for the call. */
#ifndef HAYFORK_SCAN_H
#define HAYFORK_SCAN_H

#include "hayfork_explain.h"

/* Where the results go. Any of these may be NULL. */
typedef struct {
    hf_on_hits on_hits;
    hf_on_step on_step;
    void *context;
    uint64_t *count;
} scan_outputs;

hf_status hf_scan_whole(const hf_matcher *matcher, const void *text, size_t size,
                        scan_outputs outputs);

#endif
