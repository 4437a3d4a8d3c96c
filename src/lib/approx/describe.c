#include "describe.h"

#include "lanes.h"
#include "tables.h"

static void describe_seeds(const seed_scheme *scheme, plan_writer *plan) {
    if (scheme->sections > 1)
        hf_say(plan, "  Each is cut into %zu sections, of which one has at most %zu errors.\n",
               scheme->sections, scheme->errors);

    switch (scheme->kind) {
    case SINGLE_PARTS:
        hf_say(plan, "  Of %zu parts of %zu units, one is exact", scheme->parts,
               scheme->block_units);
        break;
    case JOINT_PARTS:
        hf_say(plan, "  Of %zu parts of %zu units in all, some %zu are exact", scheme->parts,
               scheme->block_units, scheme->parts_a_seed);
        break;
    case GATED_PARTS:
        hf_say(plan,
               "  Of %zu parts of %zu units in all, some %zu are exact, and they are looked up "
               "only beside the exact end",
               scheme->parts, scheme->block_units, scheme->parts_a_seed);
        break;
    case EXACT_END:
        hf_say(plan, "  The seed is %zu units of the exact end", scheme->block_units);
        break;
    case VARIANTS:
        hf_say(
            plan,
            "  Of %zu parts of %zu units, one has at most one error, and its variants are listed",
            scheme->parts, scheme->block_units);
        break;
    }
}

static void describe_group(const seed_group *group, plan_writer *plan) {
    hf_say(plan, "%zu patterns with %zu useful units or more are found by seeds.\n",
           group->patterns.count, group->shortest);
    describe_seeds(&group->scheme, plan);
    hf_say(plan, ": %zu entries in %zu tables.\n", group->entry_count, group->scheme.shape_count);
    hf_say(plan, "  Expect %.2g candidates and %.1f cycles a unit of text.\n", group->candidates,
           group->cost);
}

static void describe_unseeded(const hf_matcher *matcher, const routes *r, plan_writer *plan) {
    if (r->pieces.finder)
        hf_say(
            plan,
            "%zu pieces are found in one exact pass, and only the text around them is verified.\n"
            "Where that costs more than a full scan, as in repeats, the scan takes over.\n",
            r->pieces.count);
    if (r->in_lanes.count > 0)
        hf_say(plan, "%zu patterns have pieces too short to filter by, so each gets a full scan.\n",
               r->in_lanes.count);

    const char *scan = matcher->options.max_edits ? "Myers's algorithm" : "a count of mismatches";
    hf_say(plan, "A full scan is %s, in %zu lanes, at first on up to %zu rows of the pattern.\n",
           scan, matcher->simd->myers_lanes ? matcher->simd->vector_bytes : 1,
           hf_lanes_first_rows(matcher));
}

void hf_approximate_describe(const hf_matcher *matcher, plan_writer *plan) {
    const routes *r = &tables_of(matcher)->routes;
    if (matcher->both_strands) hf_say(plan, "Each strand of a pattern counts as a pattern here.\n");

    double cost = r->unseeded_cost;
    for (size_t i = 0; i < r->seeds.group_count; i++) {
        describe_group(&r->seeds.groups[i], plan);
        cost += r->seeds.groups[i].cost;
    }
    if (r->pieces.finder || r->in_lanes.count > 0) describe_unseeded(matcher, r, plan);
    hf_say(plan, "Expected cost: about %.2f cycles a unit of text, besides the hits.\n", cost);
}
