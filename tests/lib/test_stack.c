/* The stack that hayfork.h promises: every call, by every engine, on every instruction set. */
#include "hayfork_explain.h"
#include "support/check.h"

#include <limits.h>
#include <pthread.h>
#include <sys/mman.h>

#define PROMISED_STACK (20 * KIB)
#define SMALL_THREAD_STACK (32 * KIB)
#define PAINTED_STACK (2 * MIB)

enum { PAINT = 0xA5, TEXT_SIZE = 40000, MOST_PATTERNS = 4000 };

/* Sanitizers and unoptimised code have far larger frames, and the promise is not about them. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define FRAMES_ARE_LARGE
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || !defined(__OPTIMIZE__)
#define FRAMES_ARE_LARGE
#endif

static uint8_t text[TEXT_SIZE];
static hf_pattern patterns[MOST_PATTERNS];

/* What a thread is to do, and what it found. Only the main thread may assert. */
typedef struct {
    size_t pattern_count;
    hf_options options;

    hf_status status; /* the first failure */
    hf_hit last_hit;
    uint64_t hits;
    uintptr_t top; /* of the stack, as the calls began */
} errand;

static int note_hits(const hf_hit *hits, size_t count, void *context) {
    errand *e = context;
    e->last_hit = hits[count - 1];
    e->hits += count;
    return 0;
}

static void ignore_step(const hf_step *step, void *context) {
    (void)step, (void)context;
}

static void note(errand *e, hf_status status) {
    if (e->status == HF_OK) e->status = status;
}

static void use_stream(errand *e, hf_stream *stream) {
    note(e, hf_stream_write(stream, text, 10, note_hits, e));
    note(e, hf_stream_write(stream, text + 10, TEXT_SIZE - 10, note_hits, e));
    note(e, hf_stream_finish(stream, note_hits, e));

    hf_part part = HF_PART_INIT;
    part.text = text;
    part.text_size = TEXT_SIZE;
    uint64_t count;
    note(e, hf_scan_part(stream, &part, note_hits, e));
    part.report = HF_RECORDS;
    note(e, hf_count_part(stream, &part, &count));
}

static void *make_every_call(void *context) {
    static char written[HF_CIGAR_SIZE];
    errand *e = context;
    e->top = (uintptr_t)__builtin_frame_address(0);

    hf_matcher *matcher;
    hf_stream *stream = NULL;
    note(e, hf_compile(patterns, e->pattern_count, &e->options, &matcher, NULL));
    if (e->status == HF_OK) note(e, hf_stream_open(matcher, &stream));
    if (e->status == HF_OK) {
        uint64_t count;
        note(e, hf_scan(matcher, text, TEXT_SIZE, note_hits, e));
        note(e, hf_count(matcher, text, TEXT_SIZE, &count));
        use_stream(e, stream);
        note(e, hf_cigar(matcher, &e->last_hit, text + e->last_hit.start, written));

        if (e->options.engine == HF_ENGINE_AUTO)
            note(e, hf_explain_plan(matcher, text, TEXT_SIZE, written, sizeof written));
        else if (e->options.units == HF_BYTES)
            note(e, hf_trace(matcher, text, TEXT_SIZE, ignore_step, note_hits, e));
    }
    hf_stream_free(stream);
    hf_matcher_free(matcher);

    /* The text has no '!', so these read all of it. */
    e->hits += hf_memmem(text, TEXT_SIZE, "ACGT!", 5) != NULL;
    e->hits += hf_count_byte(text, TEXT_SIZE, '!');
    return NULL;
}

static void run_in_thread(errand *e, pthread_attr_t *attributes) {
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, attributes, make_every_call, e), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_int_equal(pthread_attr_destroy(attributes), 0);
    assert_int_equal(e->status, HF_OK);
    assert_true(e->hits > 0);
}

/* Fills a stack with one byte, runs on it, and sees how far down that was overwritten. */
static size_t stack_used(errand e) {
    uint8_t *stack =
        mmap(NULL, PAINTED_STACK, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_ptr_not_equal(stack, MAP_FAILED);
    memset(stack, PAINT, PAINTED_STACK);

    pthread_attr_t attributes;
    assert_int_equal(pthread_attr_init(&attributes), 0);
    assert_int_equal(pthread_attr_setstack(&attributes, stack, PAINTED_STACK), 0);
    run_in_thread(&e, &attributes);

    const uint8_t *deepest = stack;
    while (*deepest == PAINT) deepest++;
    size_t used = e.top - (uintptr_t)deepest;
    munmap(stack, PAINTED_STACK);
    return used;
}

static void run_on_a_small_stack(errand e) {
    pthread_attr_t attributes;
    assert_int_equal(pthread_attr_init(&attributes), 0);
    size_t size = max_size(SMALL_THREAD_STACK, (size_t)PTHREAD_STACK_MIN);
    assert_int_equal(pthread_attr_setstacksize(&attributes, size), 0);
    run_in_thread(&e, &attributes);
}

/* `count` patterns of `length` letters from the text, as bytes, as folded UTF-8 and as DNA. */
static void check_stack(size_t count, size_t length, hf_options options, unsigned engines) {
#ifdef FRAMES_ARE_LARGE
    skip();
#endif
    seed_random(count + length);
    random_text(text, "ACGT", TEXT_SIZE);
    for (size_t p = 0; p < count; p++)
        patterns[p] = (hf_pattern){.data = text + random_below(TEXT_SIZE - length), .size = length};

    for (options.units = HF_BYTES; options.units <= HF_DNA; options.units++) {
        options.flags = options.units == HF_UTF8 ? HF_IGNORE_CASE : 0;
        options.strands = options.units == HF_DNA ? HF_PLUS_ONLY : HF_BOTH_STRANDS;
        for (options.engine = 0; hf_engine_name(options.engine); options.engine++) {
            if (!(engines >> options.engine & 1)) continue;
            FOR_EACH_ISA {
                errand e = {.pattern_count = count, .options = options};
                size_t used = stack_used(e);
                if (used > PROMISED_STACK)
                    fail_msg("%s on %s took %zu bytes for %zu patterns of %zu",
                             hf_engine_name(options.engine), getenv("HAYFORK_ISA"), used, count,
                             length);
                run_on_a_small_stack(e);
            }
        }
    }
}

static const hf_options plain = HF_OPTIONS_INIT;

TEST(one_pattern) {
    check_stack(1, 12, plain, CLASSIC_ENGINES | SET_ENGINES | EDIT_ENGINES);
    check_stack(1, 300, plain, AUTO_ONLY);
}

TEST(sets) {
    check_stack(5, 12, plain, SET_ENGINES);
    check_stack(MOST_PATTERNS, 8, plain, SET_ENGINES);
    check_stack(MOST_PATTERNS, 100, plain, AUTO_ONLY);
}

TEST(errors) {
    hf_options options = plain;
    options.max_edits = 2;
    check_stack(3, 24, options, EDIT_ENGINES);
    check_stack(60, 20, options, AUTO_ONLY);
    options.max_edits = 40;
    check_stack(1, 300, options, AUTO_ONLY);

    options = plain;
    options.max_mismatches = 2;
    check_stack(3, 24, options, MISMATCH_ENGINES);
    check_stack(60, 20, options, AUTO_ONLY);
}

RUN_TESTS(cmocka_unit_test(one_pattern), cmocka_unit_test(sets), cmocka_unit_test(errors))
