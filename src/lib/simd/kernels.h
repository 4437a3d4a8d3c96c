/* A "kernel" is an inner loop over the text, written once over vector.h and compiled for each
 * instruction set. Callers reach them through a table, which is chosen when the CPU is known. */
#ifndef HAYFORK_KERNELS_H
#define HAYFORK_KERNELS_H

#include "common/compiler.h"
#include "lane_types.h"
#include "seed_types.h"

enum {
    MAX_PROBES = 8,
    MAX_VECTOR_BYTES = 64,
    LISTED_AT_ONCE = 4 /* entries that list_bits writes between branches */
};

struct hash_filter;

/* A start is a candidate when text[start + offset[i]] == byte[i] for every probe. */
typedef struct {
    uint32_t count;
    uint32_t offset[MAX_PROBES];
    uint8_t byte[MAX_PROBES];
    bool are_dense; /* a hint: candidates were frequent in the text just before */
} probe_set;

enum { MAX_BUCKET_OFFSETS = 8, MAX_HIGH_NIBBLE_OFFSETS = 4 };

/* A start is a candidate when some bit is set in low[i][text[start + offset[i]] & 15] for every i,
 * and if `tests_high`, likewise in `high`. */
typedef struct {
    size_t count;
    bool tests_high; /* always below MAX_HIGH_NIBBLE_OFFSETS, and never above */
    uint8_t offset[MAX_BUCKET_OFFSETS];
    uint8_t low[MAX_BUCKET_OFFSETS][16], high[MAX_BUCKET_OFFSETS][16];
} bucket_filter;

/* Up to 64 candidates: bit i stands for the start at + i. */
typedef struct {
    uint64_t bits;
    size_t at;
} candidate_word;
enum { WORD_STARTS = 64 };

/* Room that a filter needs for its answer about `starts` starts: the first and last words may be
 * short, and keep_if_any stores one past the end. */
#define CANDIDATE_WORDS(starts) ((starts) / 64 + 3)

/* Stores a word, and keeps it only if it is not empty. With no branch on the text, frequent
 * candidates cost a filter no mispredictions. */
ALWAYS_INLINE candidate_word *keep_if_any(candidate_word *out, uint64_t bits, size_t at) {
    *out = (candidate_word){.bits = bits, .at = at};
    return out + (bits != 0);
}

/* The records that candidates lie in. */
typedef struct {
    size_t ended; /* those whose separator has been seen */
    bool is_open; /* whether there is one more, which goes on */
} record_count;

enum { FOLD_LOOK_AHEAD = 2 }; /* bytes */

enum { SIEVE_PROBES = 4, MAX_RESIZED = 3, CASE_BIT = 'a' - 'A' };

typedef struct {
    uint8_t first, second;
} first_two_bytes;

/* A position is marked when text[position + offset[i]] is byte[i], but for CASE_BIT, for every i;
 * or when one of the `resized` stands there. Offsets ascend, and the last is not 0. */
typedef struct {
    uint8_t offset[SIEVE_PROBES], byte[SIEVE_PROBES];
    uint8_t resized_count;
    first_two_bytes resized[MAX_RESIZED];
} case_sieve;

typedef struct kernels {
    const char *name;
    size_t vector_bytes;

    /* The candidates in [from, to), in order; returns the number of words. Reads no byte past the
     * probes of start to - 1. */
    size_t (*probe)(const probe_set *probes, const uint8_t *text, size_t from, size_t to,
                    candidate_word *found);
    /* memmem for 2 <= pattern_size <= size, with no set-up and no bound on the worst case. */
    const uint8_t *(*find_short)(const uint8_t *text, size_t size, const uint8_t *pattern,
                                 size_t pattern_size);
    size_t (*count_byte)(const uint8_t *text, size_t size, uint8_t byte);
    /* For the candidates in [from, to), none of which is a separator. The words must begin before
     * `to`, and 64 bytes are read at each. */
    record_count (*count_records)(const candidate_word *words, size_t count, const uint8_t *text,
                                  size_t from, size_t to, uint8_t separator);

    /* Tests the gram at every `stride` bytes; a candidate's number is that of its sample. */
    size_t (*sample_grams)(const struct hash_filter *grams, const uint8_t *text, size_t samples,
                           size_t stride, candidate_word *found);
    /* Lists candidates, times `scale`. May write LISTED_AT_ONCE entries more. */
    size_t (*list_bits)(const candidate_word *words, size_t count, size_t scale, uint16_t *out);
    /* Tests the `stride` starts from each of `starts`, and lists those that pass. */
    size_t (*keep_starts)(const struct hash_filter *prefixes, const uint8_t *text,
                          const uint16_t *starts, size_t count, size_t stride, uint16_t *kept);

    void (*fold_ascii)(const uint8_t *text, size_t size, uint8_t *out);
    /* Folds a prefix made of whole units whose folding is simple arithmetic; returns its size. The
     * text must have a vector and FOLD_LOOK_AHEAD bytes, and follow a readable unit. May write
     * anywhere in out[0, size). */
    size_t (*fold_common)(const uint8_t *text, size_t size, uint8_t *out);
    /* Likewise, but copies the characters that do not fold to ASCII as they are. */
    size_t (*fold_to_ascii)(const uint8_t *text, size_t size, uint8_t *out);
    /* The first marked position, or else the first that is untested: it takes two vectors a step.
     */
    size_t (*first_mark)(const case_sieve *sieve, const uint8_t *text, size_t positions);
    void (*encode_dna)(const uint8_t *text, size_t size, int separator, uint8_t *out);

    /* Returns how many it copied. May write anywhere in out[0, size). */
    size_t (*copy_units)(const uint8_t *text, size_t size, unit_copy how, uint8_t *out);
    void (*map_nibbles)(uint8_t *nibbles, size_t size, const uint8_t *table);

    /* Reads SEED_MARGIN classes before the places, and up to four margins after them. */
    void (*prepare_batch)(const uint8_t *classes, class_kind kind, size_t places,
                          seed_batch *batch);
    /* Looks up the places `among`, or with NULL all. */
    void (*find_buckets)(const seed_table *table, const seed_fields *fields,
                         const seed_batch *batch, const place_list *among, bucket_list *found);
    /* Drops the candidates whose signatures have more errors than the test allows. */
    void (*keep_close)(const signature_test *test, const seed_batch *batch, candidate_list *list);

    /* The rest are NULL where the instruction set has no table lookup. */

    /* The candidates in [0, starts). Reads as if `starts` were rounded up to a multiple of 64. */
    size_t (*match_buckets)(const bucket_filter *filter, const uint8_t *text, size_t starts,
                            candidate_word *found);
    void (*cut_stripes)(const uint8_t *nibbles, const striped_text *stripes);
    /* Marks, in a bit each, the groups of units in which the rows end within k edits. */
    void (*myers_lanes)(const lane_pattern *pattern, const striped_text *stripes, uint64_t *marks);
    /* Marks the starts at which the rows have at most k mismatches. */
    void (*mismatch_lanes)(const lane_pattern *pattern, const uint8_t *nibbles, size_t starts,
                           uint64_t *marks);
} kernels;

/* The best kernels that this CPU and HAYFORK_ISA allow; NULL if that names no instruction set. */
const kernels *hf_kernels_choose(void);

/* The same, chosen once a process, for calls that cannot fail. */
const kernels *hf_kernels_default(void);

/* The default, but with vectors of at most 16 bytes, which suit short texts. */
const kernels *hf_kernels_narrow(void);

#endif
