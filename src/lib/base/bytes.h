/* Reading memory quickly: comparing a machine word at a time, and prefetching. */
#ifndef HAYFORK_BYTES_H
#define HAYFORK_BYTES_H

#include "bits.h"

#include <string.h>

/* Odd constants with well-mixed bits, for multiplicative hashing. The first is 2^64 divided by the
 * golden ratio. */
#define HASH_FIRST 0x9E3779B97F4A7C15U
#define HASH_SECOND 0xD6E8FEB86659FD93U
#define HASH_THIRD 0xA0761D6478BD642FU
#define HASH_FOURTH 0xE7037ED1A0B428DBU

/* Eight bytes from any address. The first is the lowest. */
static inline uint64_t load_64(const uint8_t *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

/* How many leading bytes of a[0, size) and b[0, size) are equal. */
static inline size_t common_prefix(const uint8_t *a, const uint8_t *b, size_t size) {
    const size_t word = sizeof(uint64_t);
    size_t at = 0;
    if (size < word) {
        while (at < size && a[at] == b[at]) at++;
        return at;
    }

    /* The lowest bit in which two words differ lies in their first unequal byte. */
    for (; at + word < size; at += word) {
        uint64_t differs = load_64(a + at) ^ load_64(b + at);
        if (differs) return at + lowest_bit(differs) / 8;
    }

    /* The last word overlaps bytes known to be equal, so that nothing past the end is read. */
    at = size - word;
    uint64_t differs = load_64(a + at) ^ load_64(b + at);
    return differs ? at + lowest_bit(differs) / 8 : size;
}

/* A hint only: the address may lie outside the buffer, so it is computed as an integer. */
static inline void prefetch_ahead(const uint8_t *bytes, size_t distance) {
    __builtin_prefetch((const void *)((uintptr_t)bytes + distance)); // NOLINT(*-no-int-to-ptr)
}

enum {
    PREFETCH_PAGE = 4096, /* bytes */
    PREFETCHED_PAGES = 4,
    PREFETCH_STEP = PREFETCHED_PAGES * 64 /* a cache line of each */
};

/* For many loads that will miss every cache. The second level can wait for more lines at once than
 * the first: on a Zen 4 this halves the time of random reads in 16 MiB. */
static inline void prefetch_far(const void *address) {
    enum { FOR_READING = 0, INTO_SECOND_LEVEL_CACHE = 2 };
    __builtin_prefetch(address, FOR_READING, INTO_SECOND_LEVEL_CACHE);
}

/* For a loop that reads every byte: call once for each PREFETCH_STEP bytes.
 *
 * Memory delivers more when several pages are read at once. So while the loop goes through one
 * group of pages in order, this fetches the next group a line of each page at a time. */
static inline void prefetch_pages(const uint8_t *bytes) {
    const size_t group = (size_t)PREFETCHED_PAGES * PREFETCH_PAGE;
    size_t progress = (uintptr_t)bytes % group;
    uintptr_t next_group = (uintptr_t)bytes - progress + group;

    uintptr_t line = next_group + progress / PREFETCHED_PAGES;
    for (size_t page = 0; page < group; page += PREFETCH_PAGE) {
        const void *address = (const void *)(line + page); // NOLINT(*-no-int-to-ptr)
        prefetch_far(address);
    }
}

#endif
