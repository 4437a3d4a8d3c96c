#include "geometry.h"

#include "common/utf8.h"

/* Bytes. Whatever the patterns, a consumer may look at the character on either side of a block. */
enum { LEAST_CONTEXT = UTF8_MAX_SIZE };

block_geometry geometry_for(const hf_matcher *matcher, const hf_options *options,
                            size_t extra_context, size_t forced_size) {
    const hf_info *info = hf_matcher_info(matcher);
    bool looks_past_hits = options->flags & (HF_WHOLE_WORD | HF_WHOLE_RECORD);
    block_geometry g = {
        .behind = max_size(info->behind + extra_context, LEAST_CONTEXT),
        .ahead = max_size(info->ahead + extra_context, LEAST_CONTEXT),
        .separator = options->flags & HF_CROSS_RECORDS ? HF_NO_SEPARATOR : options->separator,
        .needs_true_end = looks_past_hits || options->max_edits > 0,
    };

    if (forced_size > 0) {
        /* Alignment would add context, and hide from tests that there is too little. */
        g.own = forced_size;
        g.nominal = forced_size;
        g.alignment = 1;
    } else {
        /* Context is read twice, so a block must be large beside it. */
        g.own = round_up(2 * (g.behind + g.ahead), USUAL_BLOCK_SIZE);
        g.nominal = USUAL_BLOCK_SIZE;
        g.alignment = CACHE_LINE_BYTES;
    }
    return g;
}
