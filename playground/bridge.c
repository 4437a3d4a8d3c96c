/* What the playground's script can call: it describes a search piece by piece, and gets the lesson
 * as JSON.
 *
 * The script starts a fresh instance of this program for each lesson, and drops it afterwards. So
 * there is one search to describe, and nothing is freed. */
#include "lesson/lesson.h"
#include "lesson/render/formats.h"
#include "lesson/render/json.h"

#include <stdlib.h>
#include <string.h>

#ifdef __wasm__
#define EXPORTED_AS(name) __attribute__((export_name(name)))
#else
#define EXPORTED_AS(name) /* linters read this file as native code */
#endif

static arena memory;
static ARENA_LIST(hf_pattern) patterns;
static lesson_config config = {.units = HF_UTF8, .has_lines = true, .line_end = '\n'};

/* Zeroed room for a string of `size` bytes and its NUL; NULL if there is none. */
EXPORTED_AS("allocate") void *playground_allocate(size_t size) {
    return calloc(size + 1, 1);
}

EXPORTED_AS("addPattern") void playground_add_pattern(const char *data, size_t size) {
    ARENA_ADD(&memory, patterns, (hf_pattern){.data = data, .size = size});
}

EXPORTED_AS("setText") void playground_set_text(const char *data, size_t size) {
    config.text = (hf_pattern){.data = data, .size = size};
}

/* Takes the words of --engine. False for any other. */
EXPORTED_AS("setEngine") bool playground_set_engine(const char *name) {
    if (strcmp(name, "all") == 0) {
        config.compare_engines = true;
        return true;
    }

    for (hf_engine engine = HF_ENGINE_AUTO; hf_engine_name(engine); engine++) {
        if (strcmp(name, hf_engine_name(engine)) != 0) continue;
        config.engine = engine;
        return true;
    }
    return false;
}

EXPORTED_AS("setErrors") void playground_set_errors(uint32_t edits, uint32_t mismatches) {
    config.max_edits = edits;
    config.max_mismatches = mismatches;
}

EXPORTED_AS("setHash") void playground_set_hash(uint32_t radix, uint32_t modulus) {
    config.radix = radix;
    config.modulus = modulus;
}

EXPORTED_AS("setOneBased") void playground_set_one_based(bool one_based) {
    config.one_based = one_based;
}

/* The field of the form that the message belongs beside. */
static const char *field_at_fault(const lesson_error *error) {
    switch (error->status) {
    case LESSON_NO_PATTERN:
    case LESSON_PATTERNS_TOO_LONG: return "patterns";
    case LESSON_NO_TEXT:
    case LESSON_TOO_MANY_LETTERS:
    case LESSON_TEXT_TOO_LONG: return "text";
    case LESSON_REFUSED:
        if (error->refusal.status == HF_ERROR_UNSUPPORTED) return "engine";
        return error->refusal.pattern == HF_NO_PATTERN ? "k" : "patterns";
    default: return "engine";
    }
}

static void write_refusal(writer *out, const lesson_error *error) {
    json_begin_object(out, NULL);
    json_string(out, "field", field_at_fault(error));
    json_string(out, "message", error->message);
    json_end_object(out);
}

/* The JSON of --explain=json, or {field, message} if there is no lesson; NULL without memory. */
EXPORTED_AS("build") const char *playground_build(void) {
    if (memory.failed) return NULL;
    config.patterns = patterns.at;
    config.pattern_count = patterns.count;

    writer out = {.memory = &memory};
    lesson *l;
    lesson_error error;
    if (lesson_build(&config, &l, &error) == LESSON_OK)
        lesson_write_json(&out, l);
    else
        write_refusal(&out, &error);
    return memory.failed ? NULL : writer_text(&out);
}
