#include "fixture.h"

#include <dirent.h>
#include <inttypes.h>
#include <limits.h>
#include <unistd.h>

#define TRANSCRIPT_BYTES (8 * MIB)

static char folder[PATH_MAX];

int enter_empty_folder(void **unused) {
    (void)unused;
    const char *parent = getenv("TMPDIR");
    (void)snprintf(folder, sizeof folder, "%s/hayfork-test-XXXXXX", parent ? parent : "/tmp");
    return mkdtemp(folder) && chdir(folder) == 0 ? 0 : -1;
}

int leave_folder(void **unused) {
    (void)unused;
    if (chdir("/") != 0 || setenv("TEST_FOLDER", folder, 1) != 0) return -1;
    return system("rm -rf \"$TEST_FOLDER\"");
}

void shell(const char *command) {
    assert_int_equal(system(command), 0);
}

input_spec write_file(const char *name, slice bytes) {
    FILE *file = fopen(name, "wb");
    assert_non_null(file);
    if (bytes.size > 0) assert_int_equal(fwrite(bytes.data, 1, bytes.size, file), bytes.size);
    assert_int_equal(fclose(file), 0);
    return path_input(name);
}

static uint32_t crc32_of(slice bytes) {
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < bytes.size; i++) {
        crc ^= bytes.data[i];
        for (int bit = 0; bit < 8; bit++) crc = crc & 1 ? crc >> 1 ^ 0xEDB88320 : crc >> 1;
    }
    return ~crc;
}

static void write_bgzf_member(FILE *file, slice contents) {
    enum { OVERHEAD = 31, FINAL_STORED_BLOCK = 1 };
    uint16_t size_less_one = (uint16_t)(contents.size + OVERHEAD - 1);
    uint16_t lengths[] = {(uint16_t)contents.size, (uint16_t)~contents.size};
    uint32_t trailer[] = {crc32_of(contents), (uint32_t)contents.size};
    (void)fwrite("\x1F\x8B\x08\x04\0\0\0\0\0\xFF\x06\0BC\x02\0", 1, 16, file);
    (void)fwrite(&size_less_one, sizeof size_less_one, 1, file);
    (void)fputc(FINAL_STORED_BLOCK, file);
    (void)fwrite(lengths, sizeof lengths, 1, file);
    (void)fwrite(contents.data, 1, contents.size, file);
    (void)fwrite(trailer, sizeof trailer, 1, file);
}

input_spec write_bgzf(const char *name, slice bytes, size_t member_size, bgzf_ending ending) {
    FILE *file = fopen(name, "wb");
    assert_non_null(file);
    while (bytes.size > 0) {
        slice contents = {.data = bytes.data, .size = min_size(bytes.size, member_size)};
        write_bgzf_member(file, contents);
        bytes = slice_after(bytes, contents.size);
    }
    if (ending == WITH_END_MARKER) write_bgzf_member(file, slice_of(""));
    assert_int_equal(fclose(file), 0);
    return path_input(name);
}

static void *feed(void *context) {
    feeder *f = context;
    while (f->bytes.size > 0) {
        ssize_t written = write(f->ends[1], f->bytes.data, min_size(f->bytes.size, f->piece));
        if (written < 0) break;
        f->bytes = slice_after(f->bytes, (size_t)written);
        sched_yield();
    }
    close(f->ends[1]);
    return NULL;
}

input_spec start_feeding(feeder *f, const char *name, slice bytes, size_t piece) {
    *f = (feeder){.bytes = bytes, .piece = piece};
    assert_int_equal(pipe(f->ends), 0);
    assert_int_equal(pthread_create(&f->thread, NULL, feed, f), 0);
    return descriptor_input(name, f->ends[0]);
}

void finish_feeding(feeder *f) {
    char unread[4096];
    while (read(f->ends[0], unread, sizeof unread) > 0) continue;
    pthread_join(f->thread, NULL);
    assert_int_equal(close(f->ends[0]), 0);
}

size_t open_descriptors(void) {
    DIR *listing = opendir("/proc/self/fd");
    size_t count = 0;
    while (listing && readdir(listing)) count++;
    assert_true(listing && closedir(listing) == 0);
    return count;
}

void set_up(setup *s, const char *patterns, hf_options options) {
    hf_pattern list[8];
    size_t count = 0;
    for (slice rest = slice_of(patterns); rest.size > 0 && count < COUNT_OF(list);) {
        slice pattern = take_until(&rest, '|');
        list[count++] = (hf_pattern){.data = pattern.data, .size = pattern.size};
    }

    s->options = options;
    s->matcher = compile_or_fail(list, count, &options);
    s->config = (search_config){
        .reading = {.unpacks = true, .reads_marks = true, .guesses_utf16 = true},
        .match = {.matcher = s->matcher, .options = &s->options, .report = options.report},
        .content = options.units == HF_DNA ? CONTENT_SEQUENCES : CONTENT_TEXT,
        .temporary_folder = folder,
    };
}

void tear_down(setup *s) {
    hf_matcher_free(s->matcher);
}

transcript transcript_new(void) {
    transcript t = {.text = malloc(TRANSCRIPT_BYTES)};
    if (!t.text) abort();
    *t.text = 0;
    return t;
}

/* It may run on any thread, where cmocka's assertions must not. */
PRINTF_LIKE(2, 3) static void add(transcript *t, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    t->size += (size_t)vsnprintf(t->text + t->size, TRANSCRIPT_BYTES - t->size, format, arguments);
    va_end(arguments);
    if (t->size >= TRANSCRIPT_BYTES) abort();
}

void transcribe_hit(transcript *t, const char *input, const located_hit *hit) {
    if (hit->line > 0)
        add(t, "%s:%" PRIu64, input, hit->line);
    else
        add(t, "%s:%.*s", input, (int)hit->record.size, (const char *)hit->record.data);
    add(t, ":%" PRIu64 "-%" PRIu64, hit->start, hit->end);
    if (hit->pattern > 0) add(t, "#%" PRIu32, hit->pattern);
    if (hit->distance > 0) add(t, "~%d", hit->distance);
    if (hit->strand == HF_MINUS) add(t, "-");
    add(t, " %.*s\n", (int)hit->match.size, (const char *)hit->match.data);
}

bool transcribe_batch(const hit_batch *batch, void *t) {
    for (size_t i = 0; i < batch->count; i++) transcribe_hit(t, batch->input, &batch->hits[i]);
    if (batch->problem) add(t, "%s! %s\n", batch->input, batch->problem->text);
    return true;
}

static hit_search *new_search(const search_config *config) {
    problem failure;
    hit_search *s = hit_search_new(config, &failure);
    if (!s) fail_msg("%s", failure.text);
    return s;
}

char *search_by_callback(const search_config *config) {
    transcript t = transcript_new();
    hit_search *s = new_search(config);
    assert_int_equal(hit_search_run(s, transcribe_batch, &t), PROBLEM_NONE);
    hit_search_free(s);
    return t.text;
}

char *search_by_pulling(const search_config *config) {
    transcript t = transcript_new();
    hit_search *s = new_search(config);
    hit_batch batch;
    while (hit_search_next(s, WAIT_FOREVER, &batch) == PULL_BATCH) transcribe_batch(&batch, &t);
    assert_int_equal(hit_search_next(s, WAIT_FOREVER, &batch), PULL_END);
    hit_search_free(s);
    return t.text;
}

void expect_transcript(const search_config *config, const char *expected) {
    char *called = search_by_callback(config), *pulled = search_by_pulling(config);
    assert_string_equal(called, expected);
    assert_string_equal(pulled, expected);
    free(called);
    free(pulled);
}
