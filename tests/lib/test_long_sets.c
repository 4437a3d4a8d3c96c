/* Lists long enough for the hashed engines and for compiling on several threads.
 *
 * The oracle would take too long on them. But only a few of their patterns occur in the text, and
 * the rest are filler that comes after those, so the oracle needs only the few. */
#include "lib/multi/kmer_set.h"
#include "lib/multi/record_set.h"
#include "support/check.h"

#include <pthread.h>

enum { REAL = 60, COUNT = REAL + FEWEST_KMERS, MOST_BYTES = 70, TEXT_SIZE = 30000 };
_Static_assert((int)COUNT >= (int)FEWEST_IN_RECORD_SET, "one list must serve both engines");

static uint8_t text[TEXT_SIZE + 8 * MOST_BYTES], letters[COUNT][MOST_BYTES];
static hf_pattern patterns[COUNT];

/* ---- Threads ---- */

/* No thread can start with this stack: it is larger than the address space. */
#define IMPOSSIBLE_STACK ((size_t)1 << 60)
#define USUAL_STACK (8 * MIB)

static void set_default_stack(size_t size) {
    pthread_attr_t attributes;
    assert_int_equal(pthread_attr_init(&attributes), 0);
    assert_int_equal(pthread_attr_setstacksize(&attributes, size), 0);
    assert_int_equal(pthread_setattr_default_np(&attributes), 0);
    assert_int_equal(pthread_attr_destroy(&attributes), 0);
}

static void *do_nothing(void *context) {
    return context;
}

static bool a_thread_can_start(void) {
    pthread_t thread;
    return pthread_create(&thread, NULL, do_nothing, NULL) == 0 && pthread_join(thread, NULL) == 0;
}

/* ---- Inputs ---- */

/* Some real patterns are repeats. Filler has too many Cs and Gs for either strand to occur. */
static void draw_list(size_t shortest, size_t longest) {
    for (size_t p = 0; p < COUNT; p++) {
        size_t size = random_between(p < REAL ? shortest : max_size(shortest, 16), longest);
        random_text(letters[p], p < REAL ? "AATTat" : "CG", size);
        patterns[p] = (hf_pattern){.data = letters[p], .size = size};
        if (p > 0 && p < REAL && one_in(5)) patterns[p] = patterns[random_below(p)];
    }
}

static void plant_other_strand(uint8_t *out, hf_pattern pattern) {
    const uint8_t *bases = pattern.data;
    for (size_t i = 0; i < pattern.size; i++) out[pattern.size - 1 - i] = bases[i] ^ 'A' ^ 'T';
}

/* Patterns, on either strand and whole or cut short, among other letters and line ends. */
static size_t draw_text(void) {
    static const char *const joints[] = {"\n", "\n", "\n", "\r\n", "\n\n", "\r", " ", ""};
    size_t size = 0;
    while (size < TEXT_SIZE) {
        size = (size_t)((uint8_t *)stpcpy((char *)text + size, joints[random_below(8)]) - text);
        if (one_in(3))
            size += random_text(text + size, "ATat", random_below((size_t)3 * MOST_BYTES));
        hf_pattern planted = patterns[random_below(REAL)];
        memcpy(text + size, planted.data, planted.size);
        if (one_in(3)) plant_other_strand(text + size, planted);
        size += planted.size - (one_in(4) ? 1 : 0);
    }
    return size;
}

/* Checks scans, streams and parts of the whole list against the oracle's hits for its real part. */
static void check_list(hf_options options, const char *method) {
    options.threads = random_below(5);
    stream_set set = {.count = 1, .matchers = {compile_or_fail(patterns, COUNT, &options)}};
    assert_string_equal(hf_matcher_info(set.matchers[0])->engine, method);
    assert_int_equal(hf_stream_open(set.matchers[0], &set.streams[0]), HF_OK);

    search q = {.patterns = patterns, .count = REAL, .options = options, .text = text};
    for (size_t round = 0; round < 3; round++) {
        q.size = draw_text();
        assert_true(check_streams(&set, &q) > 0);
    }
    close_streams(&set);
}

static hf_options draw_options(size_t round) {
    hf_options options = HF_OPTIONS_INIT;
    options.separator = '\n';
    options.report = (hf_report)(round % 3);
    options.units = (hf_units)(round / 3 % 3);
    if (options.units == HF_DNA) {
        options.strands = (hf_strands)random_below(3);
    } else {
        if (one_in(2)) options.flags |= HF_CRLF;
        if (one_in(2)) options.flags |= HF_IGNORE_CASE;
    }
    return options;
}

/* ---- Tests ---- */

TEST(whole_records) {
    seed_random(51);
    for (size_t round = 0; round < 9 + scaled(18); round++) {
        draw_list(one_in(3) ? 20 : 1, one_in(2) ? 20 : MOST_BYTES);
        hf_options options = draw_options(round);
        options.flags |= HF_WHOLE_RECORD;
        check_list(options, "auto/records");
    }
}

TEST(patterns_of_one_size) {
    static const size_t sizes[] = {SHORTEST_KMER, 17, 31, 33, LONGEST_KMER};
    seed_random(52);
    for (size_t round = 0; round < 9 + scaled(18); round++) {
        size_t size = sizes[round % COUNT_OF(sizes)];
        draw_list(size, size);
        hf_options options = draw_options(round);
        if (options.units != HF_DNA && one_in(3)) options.flags |= HF_WHOLE_WORD;
        if (one_in(6)) options.separator = HF_NO_SEPARATOR;
        check_list(options, "auto/kmers");
    }
}

TEST(patterns_of_many_sizes) {
    seed_random(53);
    for (size_t round = 0; round < 3 + scaled(6); round++) {
        draw_list(one_in(2) ? 5 : 16, 30);
        check_list(draw_options(round), "auto/grams");
    }
}

/* Threads meet the repeats in any order. One pattern of another size makes the list a sorted one.
 */
TEST(every_pattern_is_found_in_order_whether_or_not_threads_start) {
    enum { DISTINCT = 1000, SIZE = 24 };
    seed_random(54);
    for (size_t p = 0; p < DISTINCT; p++) random_text(letters[p], "abcdefgh", SIZE);
    for (size_t p = 0; p < COUNT; p++)
        patterns[p] = (hf_pattern){.data = letters[p % DISTINCT], .size = SIZE};

    hf_options options = HF_OPTIONS_INIT;
    options.threads = 4;
    const size_t stacks[] = {IMPOSSIBLE_STACK, USUAL_STACK};
    for (size_t round = 0; round < 2 * COUNT_OF(stacks); round++) {
        size_t stack = stacks[round % COUNT_OF(stacks)];
        set_default_stack(stack);
        assert_int_equal(a_thread_can_start(), stack == USUAL_STACK);
        patterns[COUNT - 1] = (hf_pattern){.data = "zzzzzzzzzzzzzzzzzzzzzzzz",
                                           .size = SIZE - round / COUNT_OF(stacks)};
        hf_matcher *matcher = compile_or_fail(patterns, COUNT, &options);

        for (size_t p = 0; p < DISTINCT; p++) {
            hit_list found = {0};
            assert_int_equal(hf_scan(matcher, letters[p], SIZE, collect_hits, &found), HF_OK);
            assert_int_equal(found.count, divide_up(COUNT - 1 - p, DISTINCT));
            for (size_t i = 0; i < found.count; i++)
                assert_int_equal(found.hits[i].pattern, p + i * DISTINCT);
            free(found.hits);
        }
        hf_matcher_free(matcher);
    }
}

TEST(the_first_faulty_pattern_is_named) {
    seed_random(55);
    draw_list(20, 20);
    patterns[COUNT / 2] = patterns[COUNT - 1] = pattern_of("AC\nGT");

    hf_options options = HF_OPTIONS_INIT;
    options.separator = '\n';
    options.threads = 4;
    for (options.units = HF_BYTES; options.units <= HF_DNA; options.units++) {
        hf_matcher *matcher;
        hf_error error;
        assert_int_equal(hf_compile(patterns, COUNT, &options, &matcher, &error), HF_ERROR_PATTERN);
        assert_int_equal(error.pattern, COUNT / 2);
    }
}

RUN_TESTS(cmocka_unit_test(whole_records), cmocka_unit_test(patterns_of_one_size),
          cmocka_unit_test(patterns_of_many_sizes),
          cmocka_unit_test(every_pattern_is_found_in_order_whether_or_not_threads_start),
          cmocka_unit_test(the_first_faulty_pattern_is_named))
