/* Radix and modulus are below 2^32, so no product here passes 2^64. */
#include "hashing.h"

#include <inttypes.h>

const char *lesson_append_digit(lesson *l, uint64_t *hash, uint8_t digit) {
    uint64_t before = *hash;
    *hash = (before * l->hash.radix + digit) % l->hash.modulus;
    return arena_format(&l->memory, "(%" PRIu64 " × %" PRIu64 " + %d) mod %" PRIu64 " = %" PRIu64,
                        before, l->hash.radix, digit, l->hash.modulus, *hash);
}

const char *lesson_roll_hash(lesson *l, uint64_t *hash, uint8_t leaving, uint8_t entering) {
    uint64_t before = *hash, modulus = l->hash.modulus;
    uint64_t rest = (before + modulus - leaving * l->hash.high % modulus) % modulus;
    *hash = (rest * l->hash.radix + entering) % modulus;
    return arena_format(&l->memory,
                        "((%" PRIu64 " - %d × %" PRIu64 ") × %" PRIu64 " + %d) mod %" PRIu64
                        " = %" PRIu64,
                        before, leaving, l->hash.high, l->hash.radix, entering, modulus, *hash);
}
