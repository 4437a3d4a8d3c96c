/* One opened input: its bytes, unpacked and decoded as the options say. */
#ifndef HAYFORK_INPUT_H
#define HAYFORK_INPUT_H

#include "encoding.h"

#include <sys/stat.h>

typedef struct {
    bool unpacks, reads_marks, guesses_utf16;
    const encoding *declared; /* or NULL */
} input_rules;

/* Must not move once opened. */
typedef struct {
    int fd; /* -1 for text in memory */
    struct stat about;
    uint64_t start, size; /* of a regular file, from where it stood; else size is UNKNOWN_SIZE */
    source_status status;
    source *text;
    size_t threads;
    encoding encoding;
    bool is_plain; /* whether the text is a regular file's own bytes, after any mark */
    bool had_faults;
    bool is_recorded;
    spool copy;
} input;

/* These return false with the problem in in->status. Close the input either way. A NULL name is
 * standard input. */
bool input_open(input *in, int directory, const char *name, int open_flags);
void input_open_memory(input *in, slice text);

/* Looks at the first bytes and stacks the sources. With `twice`, input_rewind may follow. */
void input_begin(input *in, const input_rules *rules, bool twice);
void input_rewind(input *in, const input_rules *rules);

/* Trades the buffer that a newly opened file is first read into, or that a finished one leaves, so
 * that a thread can use the same for every file. */
void input_trade_buffer(input *in, buffer *spare);

void input_close(input *in);

static inline bool input_failed(const input *in) {
    return *in->status.problem != 0;
}

/* Appends a whole file, or standard input for "-"; exits with a message if it cannot, or if the
 * file has more than `limit` bytes. */
void read_whole_file(const char *name, const input_rules *rules, size_t limit,
                     const char *limit_name, buffer *out);

#endif
