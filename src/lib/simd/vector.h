/* The thin vector layer that kernels are written over.
 *
 * A `vec` is VECTOR_BYTES bytes, and C's operators work on it byte by byte. The header for each
 * instruction set adds the few operations that C cannot express:
 *
 *   v_high_bits(v)        bit i: the top bit of byte i
 *   v_zero_bits(v)        bit i: byte i is zero
 *
 * A "lane" is a part of a vector that is worked on by itself: a byte for most operators, 32 bits in
 * a `word_vec`, and 16 bytes for those that move bytes about. Where VECTOR_HAS_LOOKUP, there are
 * also these, which treat each 16-byte lane alike:
 *
 *   v_table(p)            16 bytes in every lane
 *   v_lookup(table, v)    table[v[i]] for v[i] < 16, and zero for LOOKUP_ZERO
 *   v_zip_low/high(a, b)  the low or high halves of a and b, interleaved
 *   v_load_lanes(p, step) lane i from p + i * step
 *   v_min(a, b)           unsigned minimum
 *   v_gather(table, p)    a `word_vec` of 32-bit words: table[p[i]]
 *   v_word_high_bits(w)   bit i: the top bit of word i
 *
 * Vectors of 8 and 64 bytes have v_either_zero(a, b), which is zero where a or b is.
 *
 * Where VECTOR_IS_LINE, a vector is a whole cache line, and bytes can move across all of it:
 *
 *   v_counting_from(n)    the bytes n, n + 1, n + 2, ...
 *   v_pick(a, b, v)       byte v[i] of a followed by b
 */
#ifndef HAYFORK_VECTOR_H
#define HAYFORK_VECTOR_H

#include "common/compiler.h"

#include <string.h>

#if defined(ISA_AVX512)
#include "vector_avx512.h"
#elif defined(ISA_AVX2)
#include "vector_avx2.h"
#elif defined(ISA_SSE2)
#include "vector_sse2.h"
#elif defined(ISA_NEON)
#include "vector_neon.h"
#else
#include "vector_scalar.h"
#endif

#define VECTOR_IS_LINE (VECTOR_BYTES == 64)

/* Sanitizers add checks to every copy of a loop's body, and Clang then takes minutes to compile the
 * kernels. Those builds check the same accesses with the loops as written. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define UNROLLED
#endif
#endif
#ifndef UNROLLED
#define UNROLLED _Pragma("GCC unroll 16")
#endif

/* Stops the compiler from regrouping a chain of cheap scalar steps into something slower. */
#define KEEP_IN_REGISTER(value) __asm__("" : "+r"(value))

enum {
    PREFETCH_DISTANCE = 2048, /* bytes ahead of a loop that reads the text in order */
    LOOKUP_ZERO = 0x80        /* the index for which v_lookup gives zero */
};

typedef int8_t signed_vec __attribute__((vector_size(VECTOR_BYTES)));

ALWAYS_INLINE vec v_load(const uint8_t *bytes) {
    vec v;
    memcpy(&v, bytes, sizeof v);
    return v;
}

ALWAYS_INLINE void v_store(uint8_t *bytes, vec v) {
    memcpy(bytes, &v, sizeof v);
}

ALWAYS_INLINE vec v_splat(uint8_t byte) {
    return (vec){0} + byte;
}

/* Tests give 0xFF where true and 0 where false. */
ALWAYS_INLINE vec v_is(vec v, uint8_t byte) {
    return (vec)(v == v_splat(byte));
}

ALWAYS_INLINE vec v_top_bit_set(vec v) {
    return (vec)((signed_vec)v < 0);
}

/* low <= v <= high: moves the range to the bottom of the signed bytes, for a single comparison. */
ALWAYS_INLINE vec v_within(vec v, uint8_t low, uint8_t high) {
    vec moved = v + v_splat((uint8_t)(0x80 - low));
    return (vec)((signed_vec)moved < (signed_vec)v_splat((uint8_t)(0x81 + high - low)));
}

#endif
