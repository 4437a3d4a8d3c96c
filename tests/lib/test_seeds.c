/* Every scheme of seeds against the oracle. The cost model would choose most of them only for lists
 * far too long for the oracle, so the linker routes its calls through this file, which answers at
 * random. */
#include "lib/approx/lanes.h"
#include "lib/approx/routes.h"
#include "lib/seeds/cost.h"
#include "support/check.h"
#include "support/planted.h"

#define PROHIBITIVE 1e15

static bool is_planning;
static double greatest_candidates; /* that a scheme may have for each pattern and unit */
static size_t groups_of_kind[GATED_PARTS + 1], groups_with_sections, lists_with_groups;

// NOLINTBEGIN(*-reserved-identifier,cert-dcl*): the linker chooses these names
__typeof__(hf_routes_build) __real_hf_routes_build, __wrap_hf_routes_build;
__typeof__(hf_lanes_cost) __real_hf_lanes_cost, __wrap_hf_lanes_cost;
__typeof__(hf_verify_cost) __real_hf_verify_cost, __wrap_hf_verify_cost;
__typeof__(hf_scheme_cost) __wrap_hf_scheme_cost;

bool __wrap_hf_routes_build(builder *b, routes *r, const hf_matcher *matcher, const alphabet *a) {
    is_planning = true;
    bool built = __real_hf_routes_build(b, r, matcher, a);
    is_planning = false;

    lists_with_groups += r->seeds.group_count > 1;
    for (size_t i = 0; i < r->seeds.group_count; i++) {
        groups_of_kind[r->seeds.groups[i].scheme.kind]++;
        groups_with_sections += r->seeds.groups[i].scheme.sections > 1;
    }
    return built;
}

double __wrap_hf_lanes_cost(const hf_matcher *matcher, size_t length, size_t rows) {
    return is_planning ? PROHIBITIVE : __real_hf_lanes_cost(matcher, length, rows);
}

double __wrap_hf_verify_cost(const hf_matcher *matcher, size_t length, size_t units) {
    return is_planning ? PROHIBITIVE * PROHIBITIVE : __real_hf_verify_cost(matcher, length, units);
}

/* Rare seeds are preferred: where all are common, a seed that is wrongly missed does not show. */
double __wrap_hf_scheme_cost(const scheme_profile *profile, double patterns) {
    double penalty = profile->candidates > greatest_candidates ? 1e4 * profile->candidates : 0;
    return patterns * (3 + penalty + (double)random_below(1000) / 1000);
}
// NOLINTEND(*-reserved-identifier,cert-dcl*)

static size_t check_with_random_schemes(flavour f, planting p) {
    static const double limits[] = {1e-4, 1e-3, 1e-2, 0.1, 10};
    greatest_candidates = limits[random_below(COUNT_OF(limits))];
    search q = planted_search(f, p);
    if (one_in(3)) add_exact_ends(&q, p.length);
    if (one_in(4)) add_wildcards(&q, 12);
    if (one_in(2)) random_rules(&q.options);
    if (one_in(5)) q.options.flags |= HF_ALL_ENDS;
    return check_search(&q, AUTO_ONLY);
}

TEST(short_patterns) {
    seed_random(31);
    size_t hits = 0, rounds = scaled(500);
    for (size_t i = 0; i < rounds; i++) {
        planting p = {.patterns = random_between(1, 5),
                      .length = random_between(2, 34),
                      .extra_length = random_below(8),
                      .copies = 12,
                      .longest_gap = 20};
        p.errors = random_below(min_size(p.length, one_in(6) ? 9 : 2 + p.length / 6));
        hits += check_with_random_schemes(flavours[i % FLAVOUR_COUNT], p);
    }
    assert_true(hits > rounds);
}

TEST(long_patterns_in_sections) {
    seed_random(32);
    size_t hits = 0;
    for (size_t i = scaled(42); i > 0; i--) {
        planting p = {.patterns = 2,
                      .length = random_between(40, 250),
                      .extra_length = 60,
                      .copies = 4,
                      .longest_gap = 50};
        p.errors = random_between(1, p.length / 5);
        hits += check_with_random_schemes(flavours[i % FLAVOUR_COUNT], p);
    }
    assert_true(hits > 0);
}

/* Enough patterns that their blocks are placed by how common they are, and text for two batches. */
TEST(longer_lists) {
    seed_random(33);
    size_t hits = 0;
    for (size_t i = scaled(21); i > 0; i--) {
        planting p = {.patterns = 70,
                      .length = random_between(10, 20),
                      .extra_length = 12,
                      .errors = random_between(1, 3),
                      .copies = 90,
                      .longest_gap = 20};
        hits += check_with_random_schemes(flavours[i % FLAVOUR_COUNT], p);
    }
    assert_true(hits > 0);
}

/* From lone ambiguous letters, which are spelt out, to runs of them, which are verified. */
TEST(ambiguous_text) {
    static const char *const texts[] = {"ACGTACGTACGTACGTACGTACGTACGTACGTACGTACGTN", "ACGTACGTRN"};
    seed_random(34);
    greatest_candidates = 1e-3;
    size_t hits = 0;
    for (size_t i = scaled(30); i > 0; i--) {
        flavour f = {.units = HF_DNA, .in_pattern = "ACGT", .in_text = texts[i % 2]};
        search q = planted_search(f, (planting){.patterns = 12,
                                                .length = random_between(14, 40),
                                                .errors = random_below(3),
                                                .copies = 20,
                                                .longest_gap = 60});
        for (size_t damage = q.size / 25; damage > 0; damage--)
            ((uint8_t *)q.text)[random_below(q.size)] = (uint8_t) "NNRYB"[random_below(5)];
        q.options.flags = HF_AMBIGUOUS_TEXT;
        hits += check_search(&q, AUTO_ONLY);
    }
    assert_true(hits > 0);
}

/* Every pattern ends, or begins, with the same exact letters. */
TEST(guides_with_a_pam) {
    static const char *const pams[] = {"NGG", "TTTV", "NNGRRT", "ACGTACGTAC"};
    seed_random(36);
    greatest_candidates = 10;
    size_t hits = 0;
    for (size_t i = scaled(80); i > 0; i--) {
        planting p = {.patterns = 4,
                      .length = 26,
                      .extra_length = 9,
                      .errors = random_between(1, 4),
                      .copies = 30,
                      .longest_gap = 130};
        const char *pam = pams[i % COUNT_OF(pams)];
        uint32_t size = (uint32_t)strlen(pam);
        p.head = i % 8 < 4 ? pam : NULL;
        p.tail = p.head ? NULL : pam;

        search q = planted_search(flavours[FLAVOUR_COUNT - 1 - i % 3 / 2], p);
        random_rules(&q.options);
        q.options.max_edits = 0;
        q.options.max_mismatches = (uint32_t)p.errors;
        q.options.exact_start = p.head ? size : 0;
        q.options.exact_end = p.tail ? size : 0;
        hits += check_search(&q, AUTO_ONLY);
    }
    assert_true(hits > 0);
}

TEST(more_windows_than_a_list_holds) {
    static uint8_t text[6000];
    seed_random(35);
    greatest_candidates = 10;
    fill_repeating(text, sizeof text, "abcabd.....abcabc....");
    const hf_pattern two[] = {pattern_of("abcabc"), pattern_of("bcabd.")};
    for (size_t i = 0; i < 4; i++) {
        search q = {.patterns = two,
                    .count = 2,
                    .options = HF_OPTIONS_INIT,
                    .text = text,
                    .size = sizeof text};
        q.options.max_edits = i % 2;
        q.options.max_mismatches = 1 - i % 2;
        q.options.report = i < 2 ? HF_EVERY_HIT : HF_NO_OVERLAP;
        assert_true(check_search(&q, AUTO_ONLY) > 500);
    }
}

TEST(every_kind_of_scheme_was_tried) {
    for (size_t kind = 0; kind < COUNT_OF(groups_of_kind); kind++)
        assert_true(groups_of_kind[kind] > 0);
    assert_true(groups_with_sections > 0 && lists_with_groups > 0);
}

RUN_TESTS(cmocka_unit_test(short_patterns), cmocka_unit_test(long_patterns_in_sections),
          cmocka_unit_test(longer_lists), cmocka_unit_test(ambiguous_text),
          cmocka_unit_test(guides_with_a_pam), cmocka_unit_test(more_windows_than_a_list_holds),
          cmocka_unit_test(every_kind_of_scheme_was_tried))
