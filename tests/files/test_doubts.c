/* A search for located hits gives its doubts as batches, if it is asked to. */
#include "fixture.h"

#include <stdlib.h>

static const size_t block_sizes[] = {0, 1, 3, 16};

/* The same text is searched twice over, and a warning must still come once. */
static void expect(const char *pattern, hf_units units, const char *text, const char *expected) {
    hf_options options = line_options();
    options.units = units;
    setup s;
    set_up(&s, pattern, options);
    input_spec inputs[] = {memory_input("a", slice_of(text)), memory_input("b", slice_of(text))};
    set_inputs(&s, inputs, COUNT_OF(inputs));
    hf_pattern sought = {.data = pattern, .size = strlen(pattern)};

    for (size_t i = 0; i < 2 * COUNT_OF(block_sizes); i++) {
        s.config.block_size = block_sizes[i / 2];
        s.config.threads = i % 2 ? 3 : 1;
        problem failure;
        hit_search *run = hit_search_new(&s.config, &failure);
        assert_non_null(run);
        hit_search_doubt(run, (doubt_rules){.patterns = &sought, .pattern_count = 1});

        transcript got = transcript_new();
        assert_int_equal(hit_search_run(run, transcribe_batch, &got), PROBLEM_NONE);
        assert_string_equal(got.text, expected);
        free(got.text);
        hit_search_free(run);
    }
    tear_down(&s);
}

static void text_is_doubted_once(void **unused) {
    (void)unused;
    expect("four", HF_UTF8, "one\rtwo\r",
           "a! the lines end in CR alone, and are searched as one line\n");
    expect("café", HF_UTF8, "caf\xe9\n",
           "a! the text is not UTF-8, so non-ASCII patterns may be missed\n");
    expect("café", HF_UTF8, "cafe\xcc\x81\n",
           "a! the text has decomposed letters (NFD) where a pattern has composed ones\n");
    expect("GATTACA", HF_BYTES, ">s\nCCGAT\nTACACC\n",
           "a! this looks like FASTA, but is searched as lines\n");
}

static void sequences_are_doubted_once(void **unused) {
    (void)unused;
    expect("GATTACA", HF_DNA, ">s\nGAT--TACA\n",
           "a! the sequences have gaps, which match nothing\n");
    expect("GATTACA", HF_DNA, ">s\nMKVLEEQPIF\n",
           "a! many of the letters are not bases, so this is hardly DNA\n");
}

static void clean_input_gives_only_hits(void **unused) {
    (void)unused;
    expect("café", HF_UTF8, "café\r\n", "a:1:0-5 café\nb:1:0-5 café\n");
    expect("GGTT", HF_DNA, ">s\nUAACC\n", "a:s:1-5- GGUU\nb:s:1-5- GGUU\n");
}

static void nothing_is_doubted_unasked(void **unused) {
    (void)unused;
    setup s;
    set_up(&s, "four", line_options());
    input_spec input = memory_input("a", slice_of("one\rtwo\r"));
    set_inputs(&s, &input, 1);
    expect_transcript(&s.config, "");
    tear_down(&s);
}

RUN_TESTS_IN_FOLDER(cmocka_unit_test(text_is_doubted_once),
                    cmocka_unit_test(sequences_are_doubted_once),
                    cmocka_unit_test(clean_input_gives_only_hits),
                    cmocka_unit_test(nothing_is_doubted_unasked))
