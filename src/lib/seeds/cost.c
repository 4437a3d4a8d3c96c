/* The constants are estimated cycles. Those for lookups, buckets and candidates were chosen by
 * timing the rival schemes for 100 to 100,000 patterns on a Zen 4. Only their proportions matter:
 * they choose among schemes that all give the same hits. */
#include "cost.h"

#include "lib/verify/verify.h"

#define SPELLING_COST 0.6 /* a unit, as classes, words and planes */
#define HASH_COST 0.2
#define LOOKUP_COST 1.4  /* testing a seed's bit */
#define BUCKET_COST 16.0 /* finding and listing a bucket's entries */

#define CANDIDATE_COST_A_PLANE 4.0 /* fetching a signature and its text */
#define DIAGONAL_STEP_COST 0.17    /* one edit on one diagonal, in a lane of 16 */

/* What a load from anywhere in an array adds once the array outgrows a cache, given that many are
 * under way at once. */
#define SECOND_LEVEL_BYTES 1e6
#define SECOND_LEVEL_MISS_COST 3.0
#define LAST_LEVEL_BYTES 32e6
#define LAST_LEVEL_MISS_COST 20.0

/* Tables take time to build and memory to hold, so this many bytes are priced as a cycle. */
#define BYTES_A_CYCLE 4e6

#define PRESENT_BYTES_AN_ENTRY 6.0
#define BUCKET_BYTES_AN_ENTRY 8.0
#define ENTRY_BYTES 24.0 /* the signature and its owner */
#define FALSE_PRESENCE 0.02

/* An edit has about this many times the outcomes of a mismatch. */
#define EDIT_OUTCOMES 2.3

/* The four bits of a letter that a signature holds agree this often. */
#define NIBBLE_AGREEMENT 0.14

static double miss_cost(double bytes) {
    return SECOND_LEVEL_MISS_COST * bytes / (bytes + SECOND_LEVEL_BYTES) +
           LAST_LEVEL_MISS_COST * bytes / (bytes + LAST_LEVEL_BYTES);
}

/* That unrelated text is within the scheme's errors of `units` units, at a given place. */
static double chance_of_closeness(const seed_scheme *scheme, const spelling *sp, size_t units) {
    double agree = sp->chance[1] > NIBBLE_AGREEMENT ? sp->chance[1] : NIBBLE_AGREEMENT;
    double outcomes = (1 - agree) / agree * (scheme->edits ? EDIT_OUTCOMES : 1);

    double term = 1;
    for (size_t i = 0; i < units; i++) term *= agree;
    double chance = term;
    for (size_t errors = 1; errors <= min_size(scheme->errors, units); errors++) {
        term *= outcomes * (double)(units - errors + 1) / (double)errors;
        chance += term;
    }
    return chance < 1 ? chance : 1;
}

static double chance_of_shape(const seed_shape *shape, const spelling *sp) {
    /* Runs that lie close together are between independent and one long run. */
    double apart = 1, together = sp->chance[shape_units(shape)];
    for (size_t i = 0; i < shape->run_count; i++) apart *= sp->chance[shape->runs[i].size];
    return 2 * apart < together ? 2 * apart : together;
}

static double candidate_cost(const seed_scheme *scheme, const spelling *sp, const kernels *simd) {
    double cost = CANDIDATE_COST_A_PLANE * (double)text_planes(sp->classes);
    if (!scheme->edits || scheme->errors == 0) return cost;

    /* Vectors half as wide are run about half as often again. */
    double steps = (double)((2 * scheme->errors + 1) * (scheme->errors + 2));
    double narrowness = simd->vector_bytes >= 32 ? 1 : 32 / (double)simd->vector_bytes;
    return cost + 1 + DIAGONAL_STEP_COST * steps * narrowness;
}

scheme_profile hf_scheme_profile(const seed_scheme *scheme, const spelling *sp,
                                 const hf_matcher *matcher, size_t length) {
    double keys = (double)(scheme->sections * scheme->blocks) * hf_keys_a_seed(scheme);
    scheme_profile profile = {
        .tables = (double)scheme->shape_count,
        .looked_up = scheme->kind == GATED_PARTS ? sp->gate.open : 1,
        .entries = keys * (double)scheme->seed_count,
        .candidate_cost = candidate_cost(scheme, sp, matcher->simd),
    };
    for (size_t i = 0; i < scheme->shape_count; i++)
        profile.lookups += 2 * scheme->shapes[i].most_shift + 1;
    for (size_t i = 0; i < scheme->seed_count; i++) {
        const seed_shape *shape = &scheme->shapes[scheme->seeds[i].shape];
        profile.candidates += keys * (2 * shape->most_shift + 1) * chance_of_shape(shape, sp);
    }

    /* Where a signature is the whole pattern, what passes is a hit, whatever the filter. */
    size_t compared = min_size(length / scheme->sections, most_signature_units(scheme));
    if (compared == length) return profile;
    double passing = (double)scheme->sections * chance_of_closeness(scheme, sp, compared);
    if (passing > profile.candidates) passing = profile.candidates;
    size_t window = length + 2 * (size_t)matcher->options.max_edits;
    profile.vain_verifying = passing * hf_verify_cost(matcher, length, window);
    return profile;
}

double hf_scheme_bytes(const scheme_profile *profile, double patterns) {
    return patterns * profile->entries * (ENTRY_BYTES + BUCKET_BYTES_AN_ENTRY / 2);
}

double hf_scheme_cost(const scheme_profile *profile, double patterns) {
    double entries = patterns * profile->entries, candidates = patterns * profile->candidates;

    /* A table needs no more bits, or buckets, than there are different seeds. */
    double load = candidates / profile->lookups;
    double distinct = entries / (1 + load), room = entries / (1 + 32 * load);
    double lookup = LOOKUP_COST + miss_cost(room * PRESENT_BYTES_AN_ENTRY / profile->tables) / 2;

    double buckets = profile->lookups * (load + FALSE_PRESENCE) / (1 + load);
    double bucket = BUCKET_COST + miss_cost(distinct * BUCKET_BYTES_AN_ENTRY) +
                    miss_cost(entries * sizeof(signature));

    double at_a_place =
        profile->lookups * lookup + buckets * bucket + candidates * profile->candidate_cost;
    return SPELLING_COST + profile->lookups * HASH_COST + profile->looked_up * at_a_place +
           patterns * profile->vain_verifying + hf_scheme_bytes(profile, patterns) / BYTES_A_CYCLE;
}
