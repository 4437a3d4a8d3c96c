#include "buffer.h"

#include "common/pages.h"
#include "console.h"

#include <stdio.h>

void *allocate_zeroed(size_t count, size_t item_size) {
    void *memory = calloc(max_size(count, 1), item_size);
    if (!memory) die_out_of_memory();
    prefer_huge_pages(memory, count * item_size);
    return memory;
}

void *grow_array(void *items, size_t *capacity, size_t wanted, size_t item_size) {
    *capacity = max_size(max_size(wanted, *capacity + *capacity / 2), 32);
    void *grown = reallocarray(items, *capacity, item_size);
    if (!grown) die_out_of_memory();
    return grown;
}

void buffer_grow(buffer *b, size_t wanted) {
    if (wanted < 16 * KIB || wanted > 2 * MIB) {
        b->data = grow_array(b->data, &b->capacity, wanted, 1);
        return;
    }
    b->capacity = round_up(max_size(wanted, b->capacity + b->capacity / 2), CACHE_LINE);
    uint8_t *aligned = aligned_alloc(CACHE_LINE, b->capacity);
    if (!aligned) die_out_of_memory();
    if (b->data) memcpy(aligned, b->data, b->size);
    free(b->data);
    b->data = aligned;
}

void put_padded_number(buffer *b, uint64_t number, size_t width) {
#define TEN_PAIRS(d) d "0" d "1" d "2" d "3" d "4" d "5" d "6" d "7" d "8" d "9"
    static const char pairs[] = TEN_PAIRS("0") TEN_PAIRS("1") TEN_PAIRS("2") TEN_PAIRS("3")
        TEN_PAIRS("4") TEN_PAIRS("5") TEN_PAIRS("6") TEN_PAIRS("7") TEN_PAIRS("8") TEN_PAIRS("9");
    size_t digits = 1;
    for (uint64_t limit = 10; digits < 20 && number >= limit; limit *= 10) digits++;
    size_t size = max_size(digits, width);
    uint8_t *start = buffer_reserve(b, size), *out = start + size;
    b->size += size;
    for (; number >= 100; number /= 100) memcpy(out -= 2, pairs + 2 * (number % 100), 2);
    if (number >= 10)
        memcpy(out - 2, pairs + 2 * number, 2);
    else
        out[-1] = (uint8_t)('0' + number);
    if (size > digits) memset(start, ' ', size - digits);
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
