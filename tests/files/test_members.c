/* The members of archives, as a program that hosts the layer sees them. */
#include "fixture.h"

static void make_archives(void) {
    write_file("b", slice_of("a pear\n"));
    write_file("a", slice_of("plum\npear\n"));
    shell("rm -f i.zip && zip -q i.zip a && tar -czf x b i.zip a");
}

TEST(members_come_in_order_from_a_file_or_memory) {
    make_archives();
    input_spec file = path_input("x");
    loaded_text bytes;
    assert_true(read_whole_text(&file, &(reading_rules){0}, MIB, &bytes));
    input_spec inputs[] = {
        file,
        path_input("b"),
        memory_input("m", (slice){.data = bytes.data, .size = bytes.size}),
    };

    setup s;
    set_up(&s, "pear", line_options());
    set_inputs(&s, inputs, COUNT_OF(inputs));
    s.config.inputs.enters_archives = true;
    for (s.config.threads = 1; s.config.threads <= 3; s.config.threads++)
        expect_transcript(&s.config, "x!b:1:2-6 pear\nx!i.zip!a:2:5-9 pear\nx!a:2:5-9 pear\n"
                                     "b:1:2-6 pear\n"
                                     "m!b:1:2-6 pear\nm!i.zip!a:2:5-9 pear\nm!a:2:5-9 pear\n");
    free(bytes.data);
    tear_down(&s);
}

static bool take_only_one(const hit_batch *batch, void *t) {
    transcribe_batch(batch, t);
    return false;
}

TEST(a_refusal_stops_within_an_archive) {
    make_archives();
    input_spec inputs[] = {path_input("x"), path_input("b")};
    setup s;
    set_up(&s, "pear", line_options());
    set_inputs(&s, inputs, COUNT_OF(inputs));
    s.config.inputs.enters_archives = true;
    s.config.threads = 2;

    problem failure;
    transcript t = transcript_new();
    hit_search *run = hit_search_new(&s.config, &failure);
    assert_int_equal(hit_search_run(run, take_only_one, &t), PROBLEM_STOPPED);
    assert_string_equal(t.text, "x!b:1:2-6 pear\n");
    hit_search_free(run);
    free(t.text);
    tear_down(&s);
}

TEST(archives_need_unpacking) {
    setup s;
    set_up(&s, "pear", line_options());
    s.config.inputs.enters_archives = true;
    s.config.reading.unpacks = false;
    problem failure;
    assert_null(hit_search_new(&s.config, &failure));
    assert_int_equal(failure.kind, PROBLEM_ARGUMENT);
    tear_down(&s);
}

RUN_TESTS_IN_FOLDER(cmocka_unit_test(members_come_in_order_from_a_file_or_memory),
                    cmocka_unit_test(a_refusal_stops_within_an_archive),
                    cmocka_unit_test(archives_need_unpacking))
