#include "describe.h"

#include "approximate.h"
#include "hayfork_explain.h"
#include "lanes.h"

void hf_approximate_describe(const hf_matcher *matcher, plan_writer *plan) {
    const piece_set *pieces = &((const approximate *)matcher->tables)->pieces;
    const char *scan = matcher->options.max_edits ? "Myers's algorithm" : "a count of mismatches";
    if (pieces->finder)
        hf_say(plan,
               "%zu %s are found in one exact pass, and only the text around them is verified.\n"
               "Where that costs more than a full scan, as in repeats, the scan takes over.\n",
               pieces->count, pieces->seeds ? "variants of pieces with one error" : "pieces");
    if (pieces->uncovered_count > 0)
        hf_say(plan, "%zu patterns have pieces too short to filter by, so each gets a full scan.\n",
               pieces->uncovered_count);
    hf_say(plan, "A full scan is %s, in %zu lanes, at first on up to %zu rows of the pattern.\n",
           scan, matcher->simd->myers_lanes ? matcher->simd->vector_bytes : 1,
           hf_lanes_first_rows(matcher));
}

hf_status hf_explain_piece(const hf_matcher *matcher, size_t index, hf_piece *found) {
    if (!matcher || matcher->engine != &hf_pigeonhole_engine) return HF_ERROR_UNSUPPORTED;
    const piece_set *set = &((const approximate *)matcher->tables)->pieces;
    if (index >= set->count || !found) return HF_ERROR_ARGUMENT;
    piece p = set->pieces[index];
    *found = (hf_piece){p.pattern >> matcher->both_strands, p.from, p.to};
    return HF_OK;
}
