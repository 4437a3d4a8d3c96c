#include "input.h"

#include "cli/base/console.h"
#include "unpack.h"

#include <fcntl.h>
#include <unistd.h>

bool input_open(input *in, int directory, const char *name, int open_flags) {
    *in = (input){.fd = STDIN_FILENO, .size = UNKNOWN_SIZE, .threads = 1};
    if (name) in->fd = openat(directory, name, O_RDONLY | O_CLOEXEC | O_NOCTTY | open_flags);
    if (in->fd < 0 || fstat(in->fd, &in->about) != 0) {
        source_fail_with_errno(&in->status);
        return false;
    }
    if (S_ISREG(in->about.st_mode)) {
        off_t start = name ? 0 : lseek(in->fd, 0, SEEK_CUR);
        in->start = start > 0 ? (uint64_t)start : 0;
        in->size = minus((uint64_t)in->about.st_size, in->start);
    }
#ifdef F_SETPIPE_SZ
    if (S_ISFIFO(in->about.st_mode))
        fcntl(in->fd, F_SETPIPE_SZ, (int)MIB); /* fewer, larger reads */
#endif
    in->text = file_source(in->fd, in->size, &in->status);
    return true;
}

void input_open_memory(input *in, slice text) {
    *in = (input){.fd = -1, .size = UNKNOWN_SIZE, .threads = 1};
    in->text = memory_source(text, &in->status);
}

void input_begin(input *in, const input_rules *rules, bool twice) {
    in->is_recorded = twice && in->size == UNKNOWN_SIZE;
    if (in->is_recorded) in->text = recording_source(in->text, &in->copy);
    const source *bytes = in->text;
    if (rules->unpacks) in->text = unpack_if_packed(in->text, &in->threads);
    if (rules->reads_marks)
        in->encoding = detect_encoding(in->text, rules->declared, rules->guesses_utf16);
    else if (rules->declared)
        in->encoding = *rules->declared;
    if (in->encoding.name) in->text = decoding_source(in->text, &in->encoding, &in->had_faults);
    in->is_plain = in->text == bytes && in->size != UNKNOWN_SIZE;
}

void input_rewind(input *in, const input_rules *rules) {
    source **bottom = &in->text;
    while ((*bottom)->below) bottom = &(*bottom)->below;
    source *rest = *bottom;
    *bottom = NULL;
    source_free(in->text);
    if (in->is_recorded) {
        in->text = spool_source(&in->copy, rest);
    } else {
        source_free(rest);
        lseek(in->fd, (off_t)in->start, SEEK_SET);
        in->text = file_source(in->fd, in->size, &in->status);
    }
    if (!in->status.unreadable) *in->status.problem = 0;
    input_begin(in, rules, false);
}

void input_trade_buffer(input *in, buffer *spare) {
    if (in->size == UNKNOWN_SIZE || !in->text || in->text->below) return;
    buffer own = in->text->ahead;
    in->text->ahead = (buffer){spare->data, 0, spare->capacity};
    *spare = own;
}

void input_close(input *in) {
    source_free(in->text);
    spool_free(&in->copy);
    if (in->fd > STDIN_FILENO) close(in->fd);
}

void read_whole_file(const char *name, const input_rules *rules, size_t limit,
                     const char *limit_name, buffer *out) {
    input in;
    if (input_open(&in, AT_FDCWD, strcmp(name, "-") == 0 ? NULL : name, 0)) {
        input_begin(&in, rules, false);
        size_t start = out->size, expected = in.is_plain ? in.size : 0;
        buffer_reserve(out, min_size(expected, limit) + LOOK_AHEAD);
        for (ssize_t got = 0; got >= 0; out->size += (size_t)got) {
            if (max_size(expected, out->size - start) > limit)
                die("%s: the file is larger than %s, %zu bytes", name, limit_name, limit);
            got = source_read(in.text, buffer_reserve(out, LOOK_AHEAD), LOOK_AHEAD, true);
            if (got <= 0) break;
        }
    }
    if (input_failed(&in)) die("%s: %s", name, in.status.problem);
    if (in.had_faults) die("%s: the file is not valid %s", name, in.encoding.name);
    input_close(&in);
}
