/* Comparing and hashing bytes a machine word at a time. */
#ifndef HAYFORK_BYTES_H
#define HAYFORK_BYTES_H

#include "common/compiler.h"

#include <string.h>

/* Odd constants with well-mixed bits, for multiplicative hashing. */
#define HASH_FIRST 0x9E3779B97F4A7C15U
#define HASH_SECOND 0xD6E8FEB86659FD93U

static inline uint64_t load_64(const uint8_t *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

/* A hint only: the address may lie outside the buffer, so it is computed as an integer. */
static inline void prefetch_ahead(const uint8_t *bytes, size_t distance) {
    __builtin_prefetch((const void *)((uintptr_t)bytes + distance)); // NOLINT(*-no-int-to-ptr)
}

/* For a loop that reads every byte: call once for each PREFETCH_STEP bytes. Memory delivers more
 * when several pages are read at once, so this fetches the next 16 KiB as four interleaved streams.
 */
enum { PREFETCH_STEP = 256 };
static inline void prefetch_pages(const uint8_t *bytes) {
    const size_t page = 4096, group = 4 * page, within = (uintptr_t)bytes % group;
    uintptr_t first = (uintptr_t)bytes - within + group + within / 4;
    for (size_t at = 0; at < group; at += page)
        __builtin_prefetch((const void *)(first + at), 0, 2); // NOLINT(*-no-int-to-ptr)
}

/* How many leading bytes of a[0, size) and b[0, size) are equal. */
static inline size_t common_prefix(const uint8_t *a, const uint8_t *b, size_t size) {
    size_t at = 0;
    if (size < 8) {
        while (at < size && a[at] == b[at]) at++;
        return at;
    }
    for (; at + 8 < size; at += 8) {
        uint64_t differs = load_64(a + at) ^ load_64(b + at);
        if (differs) return at + lowest_bit(differs) / 8;
    }
    uint64_t differs = load_64(a + size - 8) ^ load_64(b + size - 8);
    return differs ? size - 8 + lowest_bit(differs) / 8 : size;
}

#endif
