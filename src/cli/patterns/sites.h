/* Makes one hit of the several that a pattern's spellings have at one site.
 *
 * With errors allowed, "café" in the text is an exact hit of the composed spelling and, two edits
 * away, a hit of the decomposed one too. A hit is dropped if another spelling of its pattern has a
 * better one at the same site. Better is a lower distance, and then the earlier spelling. Two hits
 * are at the same site if they share more than half of the shorter; but exact hits only if they
 * have the same start, and with HF_ALL_ENDS any two only if they have the same end. */
#ifndef HAYFORK_SITES_H
#define HAYFORK_SITES_H

#include "catalog.h"

typedef struct {
    const pattern_catalog *patterns;
    bool is_exact, all_ends;
    size_t longest_hit; /* bytes */
} site_rules;

/* As hf_scan_part. A hit's fate depends only on the hits that overlap it, so the result is the same
 * however a text is cut, if each part has `longest_hit` more bytes of context on either side. */
hf_status scan_sites(const site_rules *rules, hf_stream *stream, const hf_part *part,
                     hf_on_hits on_hits, void *context);

#endif
