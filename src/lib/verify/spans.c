/* Spans are sorted by their first field with a radix sort, and each run that ties by the next. */
#include "spans.h"

#include <string.h>

enum {
    MOST_FIELDS = 3,
    DIGIT_BITS = 8,
    DIGITS = 1 << DIGIT_BITS,
    FEW_SPANS = 24 /* up to here, insertion takes less time than clearing the digits' counts */
};

typedef struct {
    size_t count;
    size_t offset[MOST_FIELDS];
} field_list;

static const field_list fields_for[] = {
    [BY_PLACE] = {.count = 3,
                  .offset = {offsetof(span, from), offsetof(span, to), offsetof(span, pattern)}},
    [BY_PATTERN] = {.count = 2, .offset = {offsetof(span, pattern), offsetof(span, from)}},
    [BY_VALUE] = {.count = 1, .offset = {offsetof(span, value)}},
};

static uint32_t field_of(const span *s, size_t offset) {
    uint32_t field;
    memcpy(&field, (const uint8_t *)s + offset, sizeof field);
    return field;
}

static void insertion_sort(span *spans, size_t count, size_t field) {
    for (size_t i = 1; i < count; i++) {
        span moved = spans[i];
        size_t at = i;
        for (; at > 0 && field_of(&spans[at - 1], field) > field_of(&moved, field); at--)
            spans[at] = spans[at - 1];
        spans[at] = moved;
    }
}

/* One stable pass, by the digit at `shift`. */
static void distribute(const span *from, span *to, size_t count, size_t field, unsigned shift) {
    uint32_t next[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++) next[(field_of(&from[i], field) >> shift) % DIGITS + 1]++;
    for (size_t digit = 1; digit < DIGITS; digit++) next[digit] += next[digit - 1];
    for (size_t i = 0; i < count; i++)
        to[next[(field_of(&from[i], field) >> shift) % DIGITS]++] = from[i];
}

static void radix_sort(span *spans, span *spare, size_t count, size_t field) {
    /* One pattern's spans come in order, and the high digits are the same in most lists. */
    uint32_t varying = 0;
    bool is_sorted = true;
    for (size_t i = 1; i < count; i++) {
        uint32_t before = field_of(&spans[i - 1], field), here = field_of(&spans[i], field);
        varying |= before ^ here;
        is_sorted &= before <= here;
    }
    if (is_sorted) return;

    span *from = spans, *to = spare;
    for (unsigned shift = 0; shift < 32; shift += DIGIT_BITS) {
        if ((varying >> shift) % DIGITS == 0) continue;
        distribute(from, to, count, field, shift);
        span *sorted = to;
        to = from;
        from = sorted;
    }
    if (from != spans) memcpy(spans, from, count * sizeof *spans);
}

static void sort_from(const field_list *fields, size_t depth, span *spans, span *spare,
                      size_t count) {
    size_t field = fields->offset[depth];
    if (count <= FEW_SPANS)
        insertion_sort(spans, count, field);
    else
        radix_sort(spans, spare, count, field);
    if (depth + 1 >= min_size(fields->count, MOST_FIELDS)) return;

    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && field_of(&spans[end], field) == field_of(&spans[first], field)) end++;
        if (end - first > 1) sort_from(fields, depth + 1, spans + first, spare, end - first);
    }
}

void hf_spans_sort(const span_list *list, span_order order) {
    sort_from(&fields_for[order], 0, list->at, list->spare, list->count);
}
