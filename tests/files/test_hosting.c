/* The layer as a guest in another program: it can be stopped and abandoned, leaves the host's
 * descriptors and signals alone, and copes with files that change under it. */
#include "fixture.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

enum { A_MOMENT = 20 }; /* milliseconds; nothing depends on what happens within it */

static hit_search *start(setup *s, const input_spec *inputs, size_t count) {
    set_inputs(s, inputs, count);
    problem failure;
    hit_search *running = hit_search_new(&s->config, &failure);
    assert_non_null(running);
    return running;
}

static void say(int descriptor, const char *text) {
    assert_int_equal(write(descriptor, text, strlen(text)), strlen(text));
}

static void expect_hit_in_line(hit_search *running, uint64_t line) {
    hit_batch batch;
    assert_int_equal(hit_search_next(running, WAIT_FOREVER, &batch), PULL_BATCH);
    assert_int_equal(batch.count, 1);
    assert_int_equal(batch.hits[0].line, line);
}

static void expect_result(hit_search *running, int milliseconds, pull_result expected) {
    hit_batch batch;
    assert_int_equal(hit_search_next(running, milliseconds, &batch), expected);
}

/* ---- Stopping ---- */

static void *stop_it(void *running) {
    usleep(A_MOMENT * 1000);
    hit_search_stop(running);
    return NULL;
}

static void expect_stop_from_another_thread(hit_search *running) {
    pthread_t stopper;
    assert_int_equal(pthread_create(&stopper, NULL, stop_it, running), 0);
    expect_result(running, WAIT_FOREVER, PULL_STOPPED);
    pthread_join(stopper, NULL);
    hit_search_free(running);
}

TEST(a_search_that_waits_for_a_pipe_has_delivered_and_can_be_stopped) {
    setup s;
    set_up(&s, "pear", line_options());
    size_t descriptors = open_descriptors();
    for (s.config.threads = 1; s.config.threads <= 3; s.config.threads++) {
        int ends[2];
        assert_int_equal(pipe(ends), 0);
        input_spec inputs[] = {descriptor_input("pipe", ends[0]),
                               memory_input("after", slice_of("pear"))};
        hit_search *running = start(&s, inputs, COUNT_OF(inputs));
        say(ends[1], "plum\npear\n");
        expect_hit_in_line(running, 2);
        expect_result(running, A_MOMENT, PULL_NOT_YET);
        assert_in_range(hit_search_bytes_read(running), 10, 14);
        expect_stop_from_another_thread(running);
        assert_int_equal(close(ends[0]) | close(ends[1]), 0);
    }
    assert_int_equal(open_descriptors(), descriptors);
    tear_down(&s);
}

TEST(a_fifo_is_waited_for_until_it_has_a_writer_or_the_search_stops) {
    setup s;
    set_up(&s, "pear", line_options());
    shell("mkfifo fifo");
    input_spec input = path_input("fifo");
    expect_stop_from_another_thread(start(&s, &input, 1));

    hit_search *running = start(&s, &input, 1);
    expect_result(running, A_MOMENT, PULL_NOT_YET);
    shell("echo pear >fifo");
    expect_hit_in_line(running, 1);
    expect_result(running, WAIT_FOREVER, PULL_END);
    hit_search_free(running);
    tear_down(&s);
}

static bool refuse_second_batch(const hit_batch *batch, void *calls) {
    (void)batch;
    return ++*(size_t *)calls < 2;
}

TEST(a_search_can_be_refused_or_abandoned_at_any_point) {
    static uint8_t text[40000];
    fill_repeating(text, sizeof text, "pear\n");
    input_spec one = write_file("pears", (slice){.data = text, .size = sizeof text});
    input_spec inputs[] = {one, one, one, one, one};
    setup s;
    set_up(&s, "pear", line_options());
    size_t descriptors = open_descriptors();

    for (size_t round = 0; round < 24; round++) {
        s.config.threads = 1 + round % 3;
        s.config.block_size = round % 2 ? 100 : 0;
        hit_search *running = start(&s, inputs, COUNT_OF(inputs));
        for (size_t i = 0; i < round / 2; i++) expect_result(running, WAIT_FOREVER, PULL_BATCH);
        hit_search_free(running);

        size_t calls = 0;
        running = start(&s, inputs, COUNT_OF(inputs));
        assert_int_equal(hit_search_run(running, refuse_second_batch, &calls), PROBLEM_STOPPED);
        assert_int_equal(calls, 2);
        hit_search_free(running);
    }
    assert_int_equal(open_descriptors(), descriptors);
    tear_down(&s);
}

/* ---- The host's own ---- */

/* The reader of standard output has gone, which would end the command. */
TEST(a_host_with_the_default_sigpipe_lives) {
    setup s;
    set_up(&s, "pear", line_options());
    assert_true(signal(SIGPIPE, SIG_DFL) != SIG_ERR);
    assert_int_equal(fflush(stdout), 0);
    int output[2], ends[2], saved = dup(STDOUT_FILENO);
    assert_int_equal(pipe(output) | pipe(ends), 0);
    dup2(output[1], STDOUT_FILENO);
    close(output[0]);

    input_spec input = descriptor_input("pipe", ends[0]);
    hit_search *running = start(&s, &input, 1);
    hit_batch batch;
    pull_result before = hit_search_next(running, A_MOMENT, &batch);
    say(ends[1], "pear\n");
    pull_result after = hit_search_next(running, WAIT_FOREVER, &batch);
    hit_search_free(running);
    dup2(saved, STDOUT_FILENO);

    assert_int_equal(before, PULL_NOT_YET);
    assert_int_equal(after, PULL_BATCH);
    assert_true(signal(SIGPIPE, SIG_DFL) == SIG_DFL);
    assert_int_equal(close(saved) | close(output[1]) | close(ends[0]) | close(ends[1]), 0);
    tear_down(&s);
}

TEST(a_file_opened_as_descriptor_0_is_closed_like_any_other) {
    setup s;
    set_up(&s, "pear", line_options());
    input_spec input = write_file("one", slice_of("pear\n"));
    set_inputs(&s, &input, 1);
    int saved = dup(STDIN_FILENO);
    close(STDIN_FILENO);

    expect_transcript(&s.config, "one:1:0-4 pear\n");
    assert_int_equal(fcntl(STDIN_FILENO, F_GETFD), -1);
    if (saved >= 0) assert_int_equal(dup2(saved, STDIN_FILENO) | close(saved), 0);
    tear_down(&s);
}

/* ---- Files that change ---- */

TEST(lines_appended_during_a_search_are_found_on_any_number_of_threads) {
    setup s;
    set_up(&s, "pear", line_options());
    s.config.block_size = 1000;
    input_spec input = path_input("log");
    for (size_t round = 0; round < 6; round++) {
        /* With many threads the whole file is read before the first hit has been taken. */
        s.config.threads = round % 3 == 0 ? 1 : 4 * (round % 3);
        shell(round < 3 ? "(echo pear; yes plum | head -n 1200) >log"
                        : "(echo pear; yes plum | head -n 1200) | gzip -1 >log");
        if (round >= 3) s.config.block_size = 20;

        hit_search *running = start(&s, &input, 1);
        expect_hit_in_line(running, 1);
        shell(round < 3 ? "echo pear >>log" : "echo pear | gzip >>log");
        expect_hit_in_line(running, 1202);
        expect_result(running, WAIT_FOREVER, PULL_END);
        hit_search_free(running);
    }
    tear_down(&s);
}

TEST(a_file_that_shrinks_ends_there) {
    setup s;
    set_up(&s, "pear", line_options());
    s.config.block_size = 100;
    input_spec input = path_input("log");
    for (s.config.threads = 1; s.config.threads <= 3; s.config.threads++) {
        shell("(echo pear; yes plum | head -n 100000; echo pear) >log");
        hit_search *running = start(&s, &input, 1);
        expect_hit_in_line(running, 1);
        assert_int_equal(truncate("log", 3), 0);
        expect_result(running, WAIT_FOREVER, PULL_END);
        hit_search_free(running);
    }
    tear_down(&s);
}

TEST(a_fifo_put_in_the_place_of_a_listed_file_does_not_hang_the_walk) {
    setup s;
    set_up(&s, "pear", line_options());
    s.config.inputs.directories = WALK_RECURSES;
    shell("mkdir d && echo pear >d/a && echo pear >d/b && printf '\\n\\npear' >d/c");
    input_spec root = path_input("d");
    hit_search *running = start(&s, &root, 1);
    expect_hit_in_line(running, 1);
    shell("rm d/b && mkfifo d/b");
    expect_hit_in_line(running, 3);
    expect_result(running, WAIT_FOREVER, PULL_END);
    hit_search_free(running);
    tear_down(&s);
}

TEST(a_file_under_a_lease_is_waited_for) {
    input_spec input = write_file("leased", slice_of("pear\n"));
    assert_true(signal(SIGIO, SIG_IGN) != SIG_ERR); /* how the holder is told */
    int holder = open("leased", O_RDWR);
    if (fcntl(holder, F_SETLEASE, F_WRLCK) != 0) {
        close(holder);
        skip();
    }

    setup s;
    set_up(&s, "pear", line_options());
    expect_stop_from_another_thread(start(&s, &input, 1));
    hit_search *running = start(&s, &input, 1);
    expect_result(running, A_MOMENT, PULL_NOT_YET);
    assert_int_equal(close(holder), 0);
    expect_hit_in_line(running, 1);
    hit_search_free(running);
    tear_down(&s);
}

/* ---- Reading twice ---- */

static void write_the_rest(void *context, int descriptor) {
    (void)descriptor;
    int *pipe_end = context;
    if (write(*pipe_end, "marble\n", 7) != 7 || close(*pipe_end) != 0) abort();
}

static void count_hits_of_job(search_job *job) {
    ((int *)job->context)[1] = (int)job->hit_count;
}

/* The first pass is done at once, and gives up at the pause. That is not the pipe's end. */
TEST(the_best_hits_of_a_pipe_include_those_after_a_pause) {
    hf_options options = line_options();
    options.max_edits = 1;
    setup s;
    set_up(&s, "marble", options);
    s.config.match.only_best = true;
    for (size_t round = 0; round < 20; round++) {
        s.config.threads = 1 + round % 4;
        int ends[2];
        assert_int_equal(pipe(ends), 0);
        say(ends[1], "marble\nmarple\n");
        input_spec input = descriptor_input("pipe", ends[0]);
        set_inputs(&s, &input, 1);

        int end_and_count[] = {ends[1], 0};
        search_consumer consumer = {.context = end_and_count,
                                    .end_input = count_hits_of_job,
                                    .before_blocking = write_the_rest};
        problem failure;
        file_search *running = search_new(&s.config, &failure);
        assert_int_equal(search_run(running, &consumer), PROBLEM_NONE);
        assert_int_equal(end_and_count[1], 2);
        search_free(running);
        close(ends[0]);
    }
    tear_down(&s);
}

RUN_TESTS_IN_FOLDER(
    cmocka_unit_test(a_search_that_waits_for_a_pipe_has_delivered_and_can_be_stopped),
    cmocka_unit_test(a_fifo_is_waited_for_until_it_has_a_writer_or_the_search_stops),
    cmocka_unit_test(a_search_can_be_refused_or_abandoned_at_any_point),
    cmocka_unit_test(a_host_with_the_default_sigpipe_lives),
    cmocka_unit_test(a_file_opened_as_descriptor_0_is_closed_like_any_other),
    cmocka_unit_test(lines_appended_during_a_search_are_found_on_any_number_of_threads),
    cmocka_unit_test(a_file_that_shrinks_ends_there),
    cmocka_unit_test(a_fifo_put_in_the_place_of_a_listed_file_does_not_hang_the_walk),
    cmocka_unit_test(a_file_under_a_lease_is_waited_for),
    cmocka_unit_test(the_best_hits_of_a_pipe_include_those_after_a_pause))
