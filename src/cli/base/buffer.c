#include "buffer.h"

#include "common/pages.h"
#include "console_streams.h"

#include <assert.h>
#include <stdio.h>

/* Items. Spares a new array its first few moves. */
enum { LEAST_CAPACITY = 32 };

void *allocate_zeroed(size_t count, size_t item_size) {
    void *memory = calloc(max_size(count, 1), item_size); /* for 0, NULL would be no failure */
    if (!memory) die_out_of_memory();
    prefer_huge_pages(memory, count * item_size);
    return memory;
}

/* Growing by a factor makes adding an item take constant time, on average. */
static size_t grown_capacity(size_t capacity, size_t wanted) {
    return max_size(max_size(wanted, capacity + capacity / 2), LEAST_CAPACITY);
}

void *grow_array(void *items, size_t *capacity, size_t wanted, size_t item_size) {
    *capacity = grown_capacity(*capacity, wanted);
    void *grown = reallocarray(items, *capacity, item_size);
    if (!grown) die_out_of_memory();
    return grown;
}

void buffer_grow(buffer *b, size_t wanted) {
    assert(wanted > b->size);
    b->data = grow_array(b->data, &b->capacity, wanted, 1);
}

static size_t count_digits(uint64_t number) {
    enum { MOST_DIGITS = 20 }; /* of a 64-bit number; the next power of ten would overflow */
    size_t digits = 1;
    for (uint64_t power = 10; digits < MOST_DIGITS && number >= power; power *= 10) digits++;
    return digits;
}

/* "00", "01" and so on to "99", end to end. */
#define TEN_PAIRS(d) d "0" d "1" d "2" d "3" d "4" d "5" d "6" d "7" d "8" d "9"
static const char digit_pairs[] = TEN_PAIRS("0") TEN_PAIRS("1") TEN_PAIRS("2") TEN_PAIRS("3")
    TEN_PAIRS("4") TEN_PAIRS("5") TEN_PAIRS("6") TEN_PAIRS("7") TEN_PAIRS("8") TEN_PAIRS("9");

/* A table of hits is mostly numbers, so this does without printf. It writes from the right, two
 * digits for each division. */
void put_padded_number(buffer *b, uint64_t number, size_t width) {
    size_t digits = count_digits(number), size = max_size(digits, width);
    uint8_t *start = buffer_reserve(b, size), *out = start + size;
    b->size += size;

    for (; number >= 100; number /= 100) {
        out -= 2;
        memcpy(out, digit_pairs + 2 * (number % 100), 2);
    }
    if (number >= 10)
        memcpy(out - 2, digit_pairs + 2 * number, 2);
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
