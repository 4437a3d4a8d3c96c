/* Each allocation fails in turn, and each start of a thread. A search must then give all its hits,
 * or say that it has not; it never gives a wrong one, and leaks nothing. */
#include "fixture.h"

#include <errno.h>
#include <iconv.h>
#include <stdatomic.h>

/* ---- An allocator that fails on demand ---- */

typedef enum { FAIL_ONCE, FAIL_FOR_GOOD } shortage;

#define NEVER SIZE_MAX
static atomic_size_t requests, first_failure = NEVER;
static _Atomic shortage kind_of_shortage;
static atomic_long live_blocks;

static bool is_refused(void) {
    size_t number = requests++, first = first_failure;
    if (number < first || (number > first && kind_of_shortage == FAIL_ONCE)) return false;
    errno = ENOMEM;
    return true;
}

static void *counted(void *memory) {
    if (memory) live_blocks++;
    return memory;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker and glibc choose these names. */
#ifdef REPLACE_ALLOCATOR
#define OURS(name) name
#define REAL(name) __libc_##name
#define __libc_aligned_alloc __libc_memalign
#else
#define OURS(name) __wrap_##name
#define REAL(name) __real_##name
void *OURS(malloc)(size_t size);
void *OURS(calloc)(size_t count, size_t size);
void *OURS(realloc)(void *memory, size_t size);
void *OURS(aligned_alloc)(size_t alignment, size_t size);
void OURS(free)(void *memory);
#endif

void *REAL(malloc)(size_t size);
void *REAL(calloc)(size_t count, size_t size);
void *REAL(realloc)(void *memory, size_t size);
void *REAL(aligned_alloc)(size_t alignment, size_t size);
void REAL(free)(void *memory);

void *OURS(malloc)(size_t size) {
    return is_refused() ? NULL : counted(REAL(malloc)(size));
}

void *OURS(calloc)(size_t count, size_t size) {
    return is_refused() ? NULL : counted(REAL(calloc)(count, size));
}

void *OURS(realloc)(void *memory, size_t size) {
    if (is_refused()) return NULL;
    return memory ? REAL(realloc)(memory, size) : counted(REAL(realloc)(NULL, size));
}

void *OURS(aligned_alloc)(size_t alignment, size_t size) {
    return is_refused() ? NULL : counted(REAL(aligned_alloc)(alignment, size));
}

void OURS(free)(void *memory) {
    if (memory) live_blocks--;
    REAL(free)(memory);
}

typedef int thread_starter(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
thread_starter __real_pthread_create, __wrap_pthread_create;

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *context) {
    return is_refused() ? EAGAIN : __real_pthread_create(thread, attributes, run, context);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void begin_shortage(size_t at, shortage kind) {
    requests = 0;
    kind_of_shortage = kind;
    first_failure = at;
}

/* Returns whether any request was refused. */
static bool end_shortage(void) {
    bool was_felt = requests > first_failure;
    first_failure = NEVER;
    return was_felt;
}

/* ---- One attempt ---- */

typedef enum { BY_CALLBACK, BY_PULLING } style;

/* Returns whether the search as a whole succeeded. */
static bool attempt(const search_config *config, style how, transcript *t) {
    problem failure;
    hit_search *s = hit_search_new(config, &failure);
    if (!s) return false;

    bool succeeded;
    if (how == BY_CALLBACK) {
        succeeded = hit_search_run(s, transcribe_batch, t) == PROBLEM_NONE;
    } else {
        hit_batch batch;
        pull_result result;
        while ((result = hit_search_next(s, WAIT_FOREVER, &batch)) == PULL_BATCH)
            transcribe_batch(&batch, t);
        succeeded = result == PULL_END;
    }
    hit_search_free(s);
    return succeeded;
}

/* Rows may be missing only from an input, or directory, that then has a problem, or from the end of
 * a search that failed. */
static void check_rows(const char *got, const char *whole, bool succeeded) {
    slice rest = slice_of(got), wanted = slice_of(whole);
    while (rest.size > 0) {
        slice row = take_until(&rest, '\n');
        const uint8_t *mark = memmem(row.data, row.size, "! ", 2);
        if (!mark) {
            if (!slices_equal(row, take_until(&wanted, '\n'))) fail_msg("wrong row in:\n%s", got);
            continue;
        }
        slice name = {.data = row.data, .size = (size_t)(mark - row.data)};
        while (wanted.size >= name.size && memcmp(wanted.data, name.data, name.size) == 0)
            take_until(&wanted, '\n');
    }
    if (succeeded && wanted.size > 0) fail_msg("hits were lost in silence:\n%s", got);
}

/* glibc keeps some memory for the threads that it has run, so with its allocations counted, only a
 * search that starts none must leave the count as it was. */
static bool can_count_blocks(const search_config *config, style how) {
#ifdef REPLACE_ALLOCATOR
    return config->threads == 1 && how == BY_CALLBACK;
#else
    (void)config, (void)how;
    return true;
#endif
}

/* If `piped` has bytes, they are the input, through a pipe. */
static void fail_each_request(setup *s, style how, shortage kind, slice piped, const char *whole) {
    transcript t = transcript_new();
    size_t descriptors = open_descriptors(), step = 10 / scaled(10), at = 0;
    for (bool was_felt = true; was_felt; at += random_between(1, step)) {
        feeder f;
        input_spec input;
        search_config config = s->config;
        if (piped.size > 0) {
            input = start_feeding(&f, config.inputs.roots[0].name, piped, SIZE_MAX);
            config.inputs.roots = &input;
        }

        t.text[t.size = 0] = 0;
        long before = live_blocks;
        begin_shortage(at, kind);
        bool succeeded = attempt(&config, how, &t);
        was_felt = end_shortage();
        if (can_count_blocks(&config, how)) assert_int_equal(live_blocks, before);
        if (piped.size > 0) finish_feeding(&f);

        check_rows(t.text, whole, succeeded);
        if (!was_felt) assert_string_equal(t.text, whole);
    }
    assert_true(at > 10);
    assert_int_equal(open_descriptors(), descriptors);
    free(t.text);
}

static void check_shortages(setup *s, input_spec input, slice piped) {
    set_inputs(s, &input, 1);
    char *whole = search_by_callback(&s->config);
    assert_true(strchr(whole, ':') && !strchr(whole, '!'));
    for (s->config.threads = 1; s->config.threads <= 3; s->config.threads += 2) {
        fail_each_request(s, BY_CALLBACK, FAIL_ONCE, piped, whole);
        fail_each_request(s, BY_PULLING, FAIL_FOR_GOOD, piped, whole);
    }
    set_inputs(s, NULL, 0);
    free(whole);
}

/* ---- What is searched ---- */

static const slice not_piped;

static slice pears(void) {
    static uint8_t text[1500];
    fill_repeating(text, sizeof text, "a pear, a peer\nand a plum\n");
    return (slice){.data = text, .size = sizeof text};
}

TEST(a_tree_of_plain_and_packed_files) {
    shell("mkdir -p d/sub");
    write_file("d/plain", pears());
    write_bgzf("d/sub/bgzf", pears(), 400, WITH_END_MARKER);
    shell("for packer in gzip zstd 'xz -0' 'bzip2 -1'; do $packer <d/plain >\"d/$packer\"; done");
    setup s;
    set_up(&s, "pear", line_options());
    s.config.inputs.directories = WALK_RECURSES;
    check_shortages(&s, path_input("d"), not_piped);
    tear_down(&s);
}

TEST(a_tree_with_ignore_files) {
    shell("mkdir -p top/d/sub top/d/inner/.git repository/info home && cd top/d && "
          "for name in a b c e sub/a sub/f inner/a; do echo pear >$name; done && "
          "echo 'gitdir: ../repository' >../.git && echo a >../.gitignore && "
          "echo '!a' >sub/.gitignore && cd ../.. && echo b >repository/info/exclude && "
          "echo c >home/global && echo '[core] excludesFile = ~/global' >home/more && "
          "echo '[includeIf \"gitdir:repository\"] path = more' >home/.gitconfig");
    setup s;
    set_up(&s, "pear", line_options());
    s.config.inputs.directories = WALK_RECURSES;
    s.config.inputs.obeys_gitignore = true;
    s.config.inputs.git.home = "home";
    check_shortages(&s, path_input("top/d"), not_piped);
    tear_down(&s);
}

TEST(one_input_on_all_threads) {
    setup s;
    set_up(&s, "pear|ear", line_options());
    s.config.block_size = 100;
    s.config.match.report = HF_NO_OVERLAP;
    check_shortages(&s, write_file("f", pears()), not_piped);
    check_shortages(&s, write_bgzf("f", pears(), 100, WITH_END_MARKER), not_piped);
    tear_down(&s);
}

TEST(decoded_text_read_twice_from_a_pipe) {
    hf_options options = line_options();
    options.max_edits = 2;
    setup s;
    set_up(&s, "spear", options);
    s.config.block_size = 500;
    s.config.match.only_best = true;

    /* An open converter keeps glibc from loading and unloading its module meanwhile. */
    encoding declared;
    problem failure;
    assert_true(encoding_named("CP1258", &declared, &failure));
    iconv_t pin = iconv_open("UTF-8", "CP1258");
    s.config.reading.declared = &declared;
    check_shortages(&s, write_file("f", pears()), pears());
    iconv_close(pin);
    tear_down(&s);
}

TEST(sequences) {
    static uint8_t reads[40 * 25];
    fill_repeating(reads, sizeof reads, "@r\nTACAGGGAT\n+\nIIIIIIIII\n");
    hf_options options = line_options();
    options.units = HF_DNA;
    setup s;
    set_up(&s, "GATTACA|TCCC", options);
    s.config.block_size = 200;
    input_spec input = write_file("f", (slice){.data = reads, .size = sizeof reads});
    s.config.sequences.is_circular = true;
    check_shortages(&s, input, not_piped);
    s.config.sequences = (sequence_config){.keeps_records = true};
    check_shortages(&s, input, not_piped);
    tear_down(&s);
}

/* Only this layer's own requests fail: the loader and libarchive make no such promise. */
static void check_shortages_in_archive(setup *s, const char *name, slice piped) {
#ifdef REPLACE_ALLOCATOR
    (void)s, (void)name, (void)piped;
#else
    input_spec input = path_input(name);
    set_inputs(s, &input, 1);
    s->config.threads = 1;
    char *whole = search_by_callback(&s->config);
    assert_true(strchr(whole, ':') && !strstr(whole, "! "));
    for (; s->config.threads <= 3; s->config.threads += 2)
        fail_each_request(s, BY_CALLBACK, FAIL_ONCE, piped, whole);
    set_inputs(s, NULL, 0);
    free(whole);
#endif
}

TEST(archives_within_each_other_read_twice) {
    write_file("plain", (slice){.data = pears().data, .size = 50});
    shell("lz4 -l <plain >m1 && lzma -0 --lzma1=preset=0,pb=0 <plain >m2 && compress -f <plain >m3 "
          "&& "
          "zip -q m4.zip plain && bsdtar -cf m5 --format=7zip plain && "
          "tar -czf archive m1 m2 m3 m4.zip m5");
    hf_options options = line_options();
    options.max_mismatches = 1;
    setup s;
    set_up(&s, "pear", options);
    s.config.match.only_best = true;
    s.config.inputs.enters_archives = true;
    check_shortages_in_archive(&s, "archive", not_piped);

    loaded_text bytes;
    input_spec archive = path_input("archive");
    assert_true(read_whole_text(&archive, &(reading_rules){0}, MIB, &bytes));
    check_shortages_in_archive(&s, "archive", (slice){.data = bytes.data, .size = bytes.size});
    free(bytes.data);
    tear_down(&s);
}

TEST(reading_a_whole_text) {
    write_file("plain", pears());
    shell("zstd <plain >packed");
    input_spec input = path_input("packed");
    bool was_felt = true;
    for (size_t at = 0; was_felt; at++) {
        long before = live_blocks;
        loaded_text text;
        begin_shortage(at, FAIL_ONCE);
        bool succeeded = read_whole_text(&input, &(reading_rules){.unpacks = true}, MIB, &text);
        was_felt = end_shortage();

        assert_int_equal(text.problem.kind, was_felt ? PROBLEM_MEMORY : PROBLEM_NONE);
        assert_int_equal(succeeded, !was_felt);
        if (succeeded) assert_memory_equal(text.data, pears().data, pears().size);
        free(text.data);
        assert_int_equal(live_blocks, before);
    }
}

TEST(no_temporary_file) {
    static uint8_t letters[5 << 20];
    memset(letters, 'A', sizeof letters);
    hf_options options = line_options();
    options.units = HF_DNA;
    setup s;
    set_up(&s, "GATTACA", options);
    input_spec input = memory_input("f", (slice){.data = letters, .size = sizeof letters});
    set_inputs(&s, &input, 1);
    s.config.sequences.is_circular = true;
    s.config.temporary_folder = "absent";
    expect_transcript(&s.config,
                      "f! cannot use a temporary file in absent: No such file or directory\n");
    tear_down(&s);
}

RUN_TESTS_IN_FOLDER(cmocka_unit_test(a_tree_of_plain_and_packed_files),
                    cmocka_unit_test(a_tree_with_ignore_files),
                    cmocka_unit_test(one_input_on_all_threads),
                    cmocka_unit_test(decoded_text_read_twice_from_a_pipe),
                    cmocka_unit_test(sequences),
                    cmocka_unit_test(archives_within_each_other_read_twice),
                    cmocka_unit_test(reading_a_whole_text), cmocka_unit_test(no_temporary_file))
