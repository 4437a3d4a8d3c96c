/* Finds out what kind of encoding a name stands for. iconv does not tell, so it is tried out. */
#include "converter.h"
#include "files/base/failure.h"
#include "files/reading.h"

#include "common/utf8.h"

#include <strings.h>

/* Writes "A" twice. A byte-order mark comes only the first time, so the second is a code unit. */
static void try_writing(iconv_t writer, encoding *e) {
    uint8_t scratch[2 * MOST_BYTES_PER_BYTE];
    size_t first = convert(writer, slice_of("A"), scratch, sizeof scratch).produced;
    size_t second = convert(writer, slice_of("A"), scratch, sizeof scratch).produced;
    if (second != 2 && second != 4) return;
    e->unit = second;
    e->takes_mark = first > second;
}

/* In a plain code page each byte is one character, at once, or else invalid. */
static void try_reading(iconv_t reader, encoding *e) {
    e->unit = 1;
    for (unsigned byte = 0; byte <= UINT8_MAX; byte++) {
        lone_byte lone = convert_lone_byte(reader, (uint8_t)byte);
        bool is_invalid = lone.at_once.stop == EILSEQ;
        bool is_one_character = utf8_count_units(lone.text, lone.at_once.produced) == 1;
        if (lone.held > 0) e->holds_letters = true;
        if (lone.held > 0 || !(is_invalid || is_one_character)) e->unit = 0;
    }
}

static bool fail_to_open(const char *name, int error_number, problem *failure) {
    if (error_number != EINVAL)
        return fail_in_system(failure, error_number, "cannot load the encoding '%s'", name);
    return fail_as(failure, PROBLEM_ARGUMENT, "unknown encoding '%.200s'; iconv -l lists the names",
                   name);
}

bool encoding_named(const char *name, encoding *found, problem *failure) {
    *found = (encoding){0};
    *failure = (problem){0};
    if (strcasecmp(name, "UTF-8") == 0 || strcasecmp(name, "UTF8") == 0) return true;
    /* To iconv, no name means the locale's encoding. */
    if (!*name) return fail_to_open(name, EINVAL, failure);
    found->name = name;

    iconv_t writer, reader;
    if (!converter_open(&writer, name, "UTF-8")) return fail_to_open(name, errno, failure);
    if (!converter_open(&reader, "UTF-8", name)) {
        fail_to_open(name, errno, failure);
    } else {
        try_writing(writer, found);
        if (found->unit == 0) try_reading(reader, found);
        iconv_close(reader);
    }
    iconv_close(writer);
    return failure->kind == PROBLEM_NONE;
}
