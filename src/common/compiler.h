/* Small helpers shared by the library and the command. */
#ifndef HAYFORK_COMPILER_H
#define HAYFORK_COMPILER_H

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "Hayfork needs a little-endian CPU");

/* Offsets in a stream pass through size_t. The playground's WebAssembly has 32 bits for that, which
 * is enough there: it scans one short text at a time. */
#ifndef HAYFORK_PLAYGROUND
_Static_assert(sizeof(size_t) == sizeof(uint64_t), "Hayfork needs a 64-bit CPU");
#endif

/* For code that callers specialise by passing constants. */
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define NEVER_INLINE static __attribute__((noinline))
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#define KIB ((size_t)1024)
#define MIB (KIB * KIB)

static inline size_t min_size(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t max_size(size_t a, size_t b) {
    return a > b ? a : b;
}

/* a - b, or 0 if that would be negative. */
static inline size_t minus(size_t a, size_t b) {
    return a > b ? a - b : 0;
}

static inline size_t divide_up(size_t value, size_t unit) {
    return (value + unit - 1) / unit;
}

static inline size_t round_up(size_t value, size_t unit) {
    return divide_up(value, unit) * unit;
}

/* The least n with 2^n >= value. */
static inline unsigned log2_up(size_t value) {
    return value <= 1 ? 0 : 64 - (unsigned)__builtin_clzll(value - 1);
}

/* The index of the lowest bit that is set. There must be one. */
static inline size_t lowest_bit(uint64_t bits) {
    return (size_t)__builtin_ctzll(bits);
}

/* -1, 0 or 1, for qsort. */
static inline int order_of(uint64_t a, uint64_t b) {
    return (a > b) - (a < b);
}

#endif
