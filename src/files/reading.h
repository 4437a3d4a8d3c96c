/* What an input is, how its bytes become text, and reading that text without searching it. */
#ifndef HAYFORK_FILES_READING_H
#define HAYFORK_FILES_READING_H

#include "common/slice.h"
#include "files/problem.h"

typedef enum { INPUT_PATH, INPUT_DESCRIPTOR, INPUT_MEMORY } input_kind;

typedef struct {
    input_kind kind;
    int descriptor;   /* read from where it stands, and never closed */
    const char *name; /* the path; for the other kinds, what to call the input */
    slice memory;
} input_spec;

typedef struct {
    const char *name; /* for iconv; NULL for UTF-8, which needs no decoding */
    /* The bytes of a code unit, 1, 2 or 4, if a character's size in the file follows from the
     * character. Otherwise 0, as for Shift JIS or ISO-2022-JP. */
    size_t unit;
    bool holds_letters; /* whether iconv keeps a letter back in case an accent follows */
    bool takes_mark;    /* whether iconv takes a byte-order mark off by itself */
} encoding;

/* Looks up one of iconv's names, which must outlive the result. False, with a problem, if it is
 * not one. */
bool encoding_named(const char *name, encoding *found, problem *failure);

/* All false and NULL: the text is the input's bytes. */
typedef struct {
    bool unpacks;             /* compressed data, known by its first bytes */
    bool reads_marks;         /* a byte-order mark tells the encoding, and is not text */
    bool keeps_utf8_mark;     /* ... except that UTF-8's stays in the text */
    bool guesses_utf16;       /* with `reads_marks`, if there is no mark and none is declared */
    const encoding *declared; /* or NULL */
} reading_rules;

/* "zip", "tar" or "7z" if these are the first bytes of such an archive, or else NULL. It takes 512
 * bytes to be sure. */
const char *archive_format_of(slice start);

typedef struct {
    uint8_t *data; /* followed by a NUL; the caller frees it with free(). NULL after an error. */
    size_t size;
    const char *encoding; /* what it was decoded from, or NULL */
    problem problem;      /* the error; or WARNING_UNDECODABLE, or none */
} loaded_text;

/* Both return false after an error. A text of more than `limit` bytes is one, PROBLEM_LIMIT with
 * the error number EFBIG. */
bool read_whole_text(const input_spec *spec, const reading_rules *rules, size_t limit,
                     loaded_text *text);
bool read_start_of_text(const input_spec *spec, const reading_rules *rules, size_t most,
                        loaded_text *text);

#endif
