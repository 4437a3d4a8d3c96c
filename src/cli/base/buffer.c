#include "buffer.h"

#include "console.h"

#include <stdio.h>

void *allocate_zeroed(size_t count, size_t item_size) {
    void *memory = calloc(max_size(count, 1), item_size);
    if (!memory) die_out_of_memory();
    return memory;
}

void *grow_array(void *items, size_t *capacity, size_t wanted, size_t item_size) {
    *capacity = max_size(max_size(wanted, *capacity + *capacity / 2), 32);
    void *grown = reallocarray(items, *capacity, item_size);
    if (!grown) die_out_of_memory();
    return grown;
}

void put_padded_number(buffer *b, uint64_t number, size_t width) {
    size_t digits = 1;
    for (uint64_t limit = 10; digits < 20 && number >= limit; limit *= 10) digits++;
    size_t size = max_size(digits, width);
    uint8_t *start = buffer_reserve(b, size), *out = start + size;
    for (; number >= 100; number /= 100) {
        unsigned pair = (unsigned)(number % 100);
        *--out = (uint8_t)('0' + pair % 10);
        *--out = (uint8_t)('0' + pair / 10);
    }
    *--out = (uint8_t)('0' + number % 10);
    if (number >= 10) *--out = (uint8_t)('0' + number / 10);
    if (size > digits) memset(start, ' ', size - digits);
    b->size += size;
}

void put_format_list(buffer *b, const char *format, va_list arguments) {
    char *text;
    int size = vasprintf(&text, format, arguments);
    if (size < 0) die_out_of_memory();
    put_bytes(b, text, (size_t)size);
    free(text);
}

void put_format(buffer *b, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    put_format_list(b, format, arguments);
    va_end(arguments);
}
