/* The layer's hits are the library's, with their places, however the input comes and is cut. */
#include "fixture.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

static const size_t block_sizes[] = {0, 1, 2, 5, 16, 100};

/* Every block size, on one thread and on three. */
static void expect_however_cut(setup *s, input_spec input, const char *expected) {
    set_inputs(s, &input, 1);
    for (size_t i = 0; i < 2 * COUNT_OF(block_sizes); i++) {
        s->config.block_size = block_sizes[i / 2];
        s->config.threads = i % 2 ? 3 : 1;
        expect_transcript(&s->config, expected);
    }
    set_inputs(s, NULL, 0);
}

/* ---- Against hf_scan ---- */

typedef struct {
    const char *name;
    slice text;
    transcript rows;
    size_t counted_until, lines;
} plain_scan;

static int note_plain_hits(const hf_hit *hits, size_t count, void *context) {
    plain_scan *p = context;
    for (const hf_hit *hit = hits; hit < hits + count; hit++) {
        for (; p->counted_until < hit->start; p->counted_until++)
            p->lines += p->text.data[p->counted_until] == '\n';
        located_hit located = {
            .line = p->lines + 1,
            .start = hit->start,
            .end = hit->end,
            .pattern = hit->pattern,
            .distance = hit->distance,
            .match = {.data = p->text.data + hit->start, .size = hit->end - hit->start},
        };
        transcribe_hit(&p->rows, p->name, &located);
    }
    return 0;
}

static void add_plain_rows(transcript *rows, const setup *s, const char *name, slice text) {
    plain_scan p = {.name = name, .text = text, .rows = *rows};
    assert_int_equal(hf_scan(s->matcher, text.data, text.size, note_plain_hits, &p), HF_OK);
    *rows = p.rows;
}

static void check_every_kind_of_input(setup *s, slice text) {
    transcript expected = transcript_new();
    add_plain_rows(&expected, s, "in", text);

    input_spec input = write_file("in", text);
    set_inputs(s, &input, 1);
    expect_transcript(&s->config, expected.text);
    input = memory_input("in", text);
    expect_transcript(&s->config, expected.text);

    feeder f;
    input = start_feeding(&f, "in", text, text.size / random_between(1, 20) + 1);
    char *piped = search_by_pulling(&s->config);
    finish_feeding(&f);
    assert_string_equal(piped, expected.text);

    /* A descriptor's text starts where it stands. */
    shell("printf 'abab\\n' | cat - in >longer");
    input = descriptor_input("in", open("longer", O_RDONLY));
    assert_int_equal(lseek(input.descriptor, 5, SEEK_SET), 5);
    char *opened = search_by_callback(&s->config);
    assert_string_equal(opened, expected.text);
    assert_int_equal(close(input.descriptor), 0);

    set_inputs(s, NULL, 0);
    free(opened);
    free(piped);
    free(expected.text);
}

TEST(paths_descriptors_and_memory_give_the_hits_of_a_scan) {
    seed_random(1);
    for (size_t round = 0; round < scaled(150); round++) {
        hf_options options = line_options();
        options.units = HF_UTF8;
        options.max_edits = one_in(3);
        options.flags = (one_in(2) ? HF_IGNORE_CASE : 0U) | (one_in(4) ? HF_WHOLE_WORD : 0U);
        options.report = one_in(3) ? HF_NO_OVERLAP : HF_EVERY_HIT;
        if (one_in(5)) options.separator = HF_NO_SEPARATOR;

        setup s;
        set_up(&s, "aba|bяb|aa", options);
        s.config.threads = random_between(1, 4);
        s.config.block_size = block_sizes[random_below(COUNT_OF(block_sizes))];
        uint8_t text[4 * 600];
        size_t size = random_text(text, "aaabbяЯ \n", random_below(600));
        check_every_kind_of_input(&s, (slice){.data = text, .size = size});
        tear_down(&s);
    }
}

TEST(usual_blocks_with_more_hits_than_they_hold) {
    static uint8_t text[1100000];
    fill_repeating(text, sizeof text, "xxxxxxxxxxxxxxx\n");
    memset(text + 190000, 'a', 70000);
    setup s;
    set_up(&s, "aa", line_options());
    s.config.threads = 3;
    check_every_kind_of_input(&s, (slice){.data = text, .size = sizeof text});
    tear_down(&s);
}

TEST(many_inputs_come_in_order) {
    static uint8_t text[4 * 4000];
    setup s;
    set_up(&s, "ab", line_options());
    seed_random(2);
    shell("mkdir tree");
    transcript expected = transcript_new();
    for (int i = 0; i < 200; i++) {
        char name[20];
        (void)snprintf(name, sizeof name, "tree/%03d", i);
        slice contents = {.data = text};
        contents.size = random_text(text, "aaabbb\n", one_in(20) ? 4000 : random_below(30));
        write_file(name, contents);
        add_plain_rows(&expected, &s, name, contents);
    }

    input_spec root = path_input("tree");
    set_inputs(&s, &root, 1);
    s.config.inputs.directories = WALK_RECURSES;
    for (s.config.threads = 1; s.config.threads <= 4; s.config.threads++) {
        s.config.block_size = s.config.threads == 3 ? 50 : 0;
        expect_transcript(&s.config, expected.text);
    }
    free(expected.text);
    tear_down(&s);
}

/* ---- Known answers ---- */

static void set_up_dna(setup *s, const char *patterns) {
    hf_options options = line_options();
    options.units = HF_DNA;
    set_up(s, patterns, options);
}

TEST(sequences_have_records_strands_and_letters) {
    setup s;
    set_up_dna(&s, "GATTACA");
    input_spec fasta = write_file("f", slice_of(">a x\nCCGAT\nTACA\n>b\ntgtaatc\n>c\nACAGGGATT\n"));
    expect_however_cut(&s, fasta, "f:a:2-9 GATTACA\nf:b:0-7- gattaca\n");
    s.config.sequences.is_circular = true;
    expect_however_cut(&s, fasta, "f:a:2-9 GATTACA\nf:b:0-7- gattaca\nf:c:5-12 GATTACA\n");
    tear_down(&s);
}

TEST(limits_and_best_hits) {
    hf_options options = line_options();
    options.max_mismatches = 2;
    setup s;
    set_up(&s, "marble", options);
    input_spec input = write_file("f", slice_of("murbly\nmarple\nmurble\n"));
    s.config.match.only_best = true;
    expect_however_cut(&s, input, "f:2:7-13~1 marple\nf:3:14-20~1 murble\n");
    s.config.match.most_hits = 1;
    expect_however_cut(&s, input, "f:2:7-13~1 marple\n");
    tear_down(&s);
}

/* ---- Damage ---- */

TEST(an_input_that_fails_does_not_stop_the_others) {
    setup s;
    set_up(&s, "pear", line_options());
    shell("printf 'pear\\npear\\n' | gzip | head -c -4 >cut; printf '\\377\\376\\0\\330' >odd");
    input_spec inputs[] = {path_input("cut"), path_input("absent"), path_input("."),
                           path_input("odd"), memory_input("last", slice_of("a pear"))};
    set_inputs(&s, inputs, COUNT_OF(inputs));
    for (s.config.threads = 1; s.config.threads <= 3; s.config.threads++)
        expect_transcript(&s.config, "cut:1:0-4 pear\ncut:2:5-9 pear\n"
                                     "cut! the gzip data is cut short\n"
                                     "absent! No such file or directory\n"
                                     ".! Is a directory\n"
                                     "odd! bytes that are not valid UTF-16LE\n"
                                     "last:1:2-6 pear\n");
    tear_down(&s);
}

TEST(bgzf_needs_its_end_marker) {
    setup s;
    set_up(&s, "pear", line_options());
    slice text = slice_of("plum\npear\n");
    expect_however_cut(&s, write_bgzf("f", text, 3, WITH_END_MARKER), "f:2:5-9 pear\n");
    expect_however_cut(&s, write_bgzf("f", text, 3, WITHOUT_END_MARKER),
                       "f:2:5-9 pear\nf! the bgzip data is cut short: it lacks its end marker\n");
    tear_down(&s);
}

TEST(sound_records_before_a_fault_count) {
    setup s;
    set_up_dna(&s, "GATTACA");
    shell("printf '>a\\nGATTACA\\n>b\\nGATTACA\\n>c\\nAA\\n' | gzip | head -c -4 >f");
    expect_however_cut(&s, path_input("f"),
                       "f:a:0-7 GATTACA\nf:b:0-7 GATTACA\nf! the gzip data is cut short\n");

    /* The first fault is the one named, and an unsound read has no hits. */
    shell("printf '@a\\nGATTACA\\n+\\nIIIIIII\\n@b\\nGATTACAGGGGGGGGGGGGGGGG1\\n' | gzip | "
          "head -c -4 >f");
    expect_however_cut(&s, path_input("f"),
                       "f:a:0-7 GATTACA\n"
                       "f! record 2 (b): '1' after 23 letters is not a sequence letter\n");
    tear_down(&s);
}

/* ---- Reading and walking, without a search ---- */

TEST(texts_are_read_whole_or_in_part) {
    shell("printf 'caf\\303\\251\\n' | iconv -f UTF-8 -t UTF-16 | xz >f");
    input_spec input = path_input("f");
    reading_rules rules = {.unpacks = true, .reads_marks = true};
    loaded_text text;
    assert_true(read_whole_text(&input, &rules, 6, &text));
    assert_string_equal((char *)text.data, "café\n");
    free(text.data);

    assert_true(read_start_of_text(&input, &rules, 3, &text));
    assert_string_equal((char *)text.data, "caf");
    free(text.data);

    assert_false(read_whole_text(&input, &rules, 5, &text));
    assert_int_equal(text.problem.kind, PROBLEM_LIMIT);
    assert_int_equal(text.problem.error_number, EFBIG);
}

TEST(shards_share_out_the_bytes) {
    shell("mkdir d && printf 12345 >d/a && printf 12 >d/b && printf 12 >d/c");
    input_spec root = path_input("d");
    walk_config config = {.roots = &root, .root_count = 1, .directories = WALK_RECURSES};
    config.shard = (walk_shard){.index = 1, .count = 2};
    assert_true(walk_weigh(&config));

    walker *w = walker_new(&config, WALK_WITH_SIZES);
    walk_entry entry;
    assert_int_equal(walk_next(w, &entry), WALK_FOUND);
    assert_string_equal(entry.input.name, "d/b");
    assert_int_equal(entry.size, 2);
    assert_int_equal(walk_next(w, &entry), WALK_FOUND);
    assert_int_equal(walk_next(w, &entry), WALK_OVER);
    walker_free(w);
}

TEST(a_wrong_configuration_is_refused) {
    hf_options options = HF_OPTIONS_INIT;
    options.units = HF_DNA;
    setup s;
    set_up(&s, "ACGT", options);
    problem failure;
    assert_null(hit_search_new(&s.config, &failure));
    assert_int_equal(failure.kind, PROBLEM_ARGUMENT);
    assert_null(search_new(&(search_config){0}, &failure));
    assert_int_equal(failure.kind, PROBLEM_ARGUMENT);
    tear_down(&s);

    /* Each of these would hang, or give wrong hits. */
    options.separator = '\n';
    options.report = HF_NO_OVERLAP;
    set_up(&s, "ACGT", options);
    search_config wrong[] = {s.config, s.config, s.config, s.config};
    wrong[0].threads = SIZE_MAX;
    wrong[1].match.report = HF_EVERY_HIT;
    wrong[2].inputs.shard = (walk_shard){.index = 0, .count = 2};
    wrong[3].inputs.shard = (walk_shard){.index = 2, .count = 2, .is_weighed = true};
    for (size_t i = 0; i < COUNT_OF(wrong); i++) assert_null(search_new(&wrong[i], &failure));

    file_search *sound = search_new(&s.config, &failure);
    assert_non_null(sound);
    search_free(sound);
    tear_down(&s);
}

RUN_TESTS_IN_FOLDER(cmocka_unit_test(paths_descriptors_and_memory_give_the_hits_of_a_scan),
                    cmocka_unit_test(usual_blocks_with_more_hits_than_they_hold),
                    cmocka_unit_test(many_inputs_come_in_order),
                    cmocka_unit_test(sequences_have_records_strands_and_letters),
                    cmocka_unit_test(limits_and_best_hits),
                    cmocka_unit_test(an_input_that_fails_does_not_stop_the_others),
                    cmocka_unit_test(bgzf_needs_its_end_marker),
                    cmocka_unit_test(sound_records_before_a_fault_count),
                    cmocka_unit_test(texts_are_read_whole_or_in_part),
                    cmocka_unit_test(shards_share_out_the_bytes),
                    cmocka_unit_test(a_wrong_configuration_is_refused))
