#include "entries.h"

#include "common/utf8.h"

enum { MOST_QUOTED = 60 }; /* characters */

slice letters_of(entry_reader *reader, slice typed) {
    const notation *n = reader->notation;
    if (!reader->is_backwards && is_plain_sequence(n, typed)) return typed;

    slice letters = reader->is_backwards ? tidy_backward_sequence(n, typed, reader->spare)
                                         : tidy_sequence(n, typed, reader->spare);
    reader->spare += letters.size;
    return letters;
}

bool refuse_entry(entry_reader *reader, const uint8_t *at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    put_format_list(&reader->fault, format, arguments);
    va_end(arguments);

    reader->fault_at = at;
    return false;
}

int quoted_size(slice text) {
    return (int)utf8_step_on(text.data, text.size, 0, MOST_QUOTED);
}
