/* What the tests of the file layer share. They run in an empty folder of their own. */
#ifndef FILES_FIXTURE_H
#define FILES_FIXTURE_H

#include "files/hits.h"
#include "support/check.h"

#include <pthread.h>
#include <stdio.h>

int enter_empty_folder(void **unused);
int leave_folder(void **unused);

#define RUN_TESTS_IN_FOLDER(...)                                                                   \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, enter_empty_folder, leave_folder);                    \
    }

/* ---- Inputs ---- */

input_spec write_file(const char *name, slice bytes);

/* Runs a shell command, which must succeed. */
void shell(const char *command);

/* BGZF with members of `member_size` bytes, stored without compression. */
typedef enum { WITH_END_MARKER, WITHOUT_END_MARKER } bgzf_ending;
input_spec write_bgzf(const char *name, slice bytes, size_t member_size, bgzf_ending ending);

static inline input_spec path_input(const char *name) {
    return (input_spec){.kind = INPUT_PATH, .name = name};
}

static inline input_spec descriptor_input(const char *name, int descriptor) {
    return (input_spec){.kind = INPUT_DESCRIPTOR, .name = name, .descriptor = descriptor};
}

static inline input_spec memory_input(const char *name, slice bytes) {
    return (input_spec){.kind = INPUT_MEMORY, .name = name, .memory = bytes};
}

/* A pipe into which a thread writes the bytes, a piece at a time. */
typedef struct {
    int ends[2];
    slice bytes;
    size_t piece;
    pthread_t thread;
} feeder;

input_spec start_feeding(feeder *f, const char *name, slice bytes, size_t piece);
void finish_feeding(feeder *f);

size_t open_descriptors(void);

/* ---- Searches ---- */

/* Must not move. */
typedef struct {
    hf_options options;
    hf_matcher *matcher;
    search_config config; /* unpacks and decodes, and has no inputs yet */
} setup;

/* Patterns are separated by '|'. DNA is read as sequences. */
void set_up(setup *s, const char *patterns, hf_options options);
void tear_down(setup *s);

static inline hf_options line_options(void) {
    hf_options options = HF_OPTIONS_INIT;
    options.separator = '\n';
    return options;
}

static inline void set_inputs(setup *s, const input_spec *inputs, size_t count) {
    s->config.inputs.roots = inputs;
    s->config.inputs.root_count = count;
}

/* What a search gave, as text. A hit is a row "INPUT:PLACE:START-END MATCH", where the place is a
 * line or record, with "#PATTERN", "~DISTANCE" and "-" after the end where they are not zero. A
 * problem is a row "INPUT! TEXT". Writing one never allocates. */
typedef struct {
    char *text;
    size_t size;
} transcript;

transcript transcript_new(void);
void transcribe_hit(transcript *t, const char *input, const located_hit *hit);
bool transcribe_batch(const hit_batch *batch, void *t);

/* These must run to the end, and the caller frees the text. */
char *search_by_callback(const search_config *config);
char *search_by_pulling(const search_config *config);

/* Both ways must give this. Not for pipes, which can be read only once. */
void expect_transcript(const search_config *config, const char *expected);

#endif
