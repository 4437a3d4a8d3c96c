/* A hash table over a numbered list of strings, which several threads may fill at once.
 *
 * Open addressing with linear probing, at most half full. A slot holds no text, only a string's
 * index. The bits that the index leaves spare hold a "tag" from the hash, so most collisions are
 * told apart without fetching the text.
 *
 * The hash has a random key, so no list can be prepared to make probes long. Where a string lands
 * thus varies, but what is found does not: of equal strings, the table keeps the first in the list.
 */
#ifndef HAYFORK_STRING_TABLE_H
#define HAYFORK_STRING_TABLE_H

#include "common/slice.h"

#include <sys/random.h>
#include <time.h>

/* Probing starts at a multiple of this, so that one look at a "group" usually rules a string out.
 */
enum { SLOTS_A_GROUP = 8, GROUP_BYTES = SLOTS_A_GROUP * sizeof(uint32_t) };
typedef uint32_t half_group __attribute__((vector_size(GROUP_BYTES / 2)));

typedef struct {
    uint32_t *slots;   /* 0 if empty, and otherwise tag | (index + 1) */
    size_t slot_count; /* a power of two */
    uint32_t index_mask;
    uint64_t key[2];
} string_table;

/* 2^64 divided by the golden ratio, as in Knuth's multiplicative hashing. */
#define GOLDEN_MULTIPLIER 0x9E3779B97F4A7C15U

/* The two halves of the full product, combined: the mixing step of Wang Yi's wyhash. */
static inline uint64_t folded_product(uint64_t a, uint64_t b) {
    __extension__ unsigned __int128 product = (unsigned __int128)a * b;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

/* A table for `count` strings. It is ready once it has been given memory. */
static inline string_table string_table_for(size_t count) {
    string_table table = {.slot_count = (size_t)2 << log2_up(max_size(count, SLOTS_A_GROUP)),
                          .index_mask = (1U << log2_up(count + 1)) - 1};
    if (getentropy(table.key, sizeof table.key) != 0) {
        /* A sandbox may forbid that. The stack's place and the time are hard to guess too. */
        table.key[0] = folded_product((uintptr_t)&table, GOLDEN_MULTIPLIER);
        table.key[1] = folded_product(table.key[0] ^ (uint64_t)time(NULL), GOLDEN_MULTIPLIER);
    }
    return table;
}

static inline size_t string_table_bytes(const string_table *table) {
    return table->slot_count * sizeof *table->slots + GROUP_BYTES;
}

/* Takes that many zeroed bytes, and places the slots so that no group spans two cache lines. */
static inline void string_table_place(string_table *table, uint32_t *memory) {
    size_t skipped = round_up((uintptr_t)memory, GROUP_BYTES) - (uintptr_t)memory;
    table->slots = memory + skipped / sizeof *memory;
}

/* ---- Hashing ---- */

ALWAYS_INLINE uint64_t number_at(const uint8_t *bytes, size_t size) {
    uint64_t number = 0;
    memcpy(&number, bytes, size);
    return number;
}

/* Mixes in two words at a time. The last two may overlap each other or earlier ones, so that
 * nothing past the string is read. */
ALWAYS_INLINE uint64_t string_hash(const string_table *table, slice text) {
    assert(text.size > 0);
    const size_t word = sizeof(uint64_t), half = sizeof(uint32_t);
    const uint8_t *at = text.data, *end = text.data + text.size;
    uint64_t hash = table->key[1], early, late;

    if (text.size >= word) {
        for (; (size_t)(end - at) > 2 * word; at += 2 * word)
            hash = folded_product(number_at(at, word) ^ table->key[0],
                                  number_at(at + word, word) ^ hash);
        early = number_at(end - min_size(text.size, 2 * word), word);
        late = number_at(end - word, word);
    } else if (text.size >= half) {
        early = number_at(at, half);
        late = number_at(end - half, half);
    } else {
        early = (uint64_t)at[0] << 8 | at[text.size / 2];
        late = end[-1];
    }

    hash = folded_product(early ^ table->key[0], late ^ hash);
    return folded_product(hash ^ text.size, GOLDEN_MULTIPLIER);
}

/* ---- Slots ---- */

static inline size_t home_slot(const string_table *table, uint64_t hash) {
    return hash & (table->slot_count - SLOTS_A_GROUP);
}

static inline size_t slot_after(const string_table *table, size_t at) {
    return (at + 1) & (table->slot_count - 1);
}

static inline uint32_t tag_of_hash(const string_table *table, uint64_t hash) {
    return (uint32_t)(hash >> 32) & ~table->index_mask;
}

static inline bool entry_has_tag(const string_table *table, uint32_t entry, uint64_t hash) {
    return (entry & ~table->index_mask) == tag_of_hash(table, hash);
}

static inline uint32_t entry_index(const string_table *table, uint32_t entry) {
    return (entry & table->index_mask) - 1;
}

/* False if a string is surely absent: its group has a gap, and nothing with its tag. Probing would
 * mispredict where it ends; this has no branch. */
static inline bool group_may_hold(const string_table *table, uint64_t hash) {
    const uint32_t *group = &table->slots[home_slot(table, hash)];
    half_group halves[2];
    memcpy(halves, group, sizeof halves);

    uint32_t tag = tag_of_hash(table, hash), tag_bits = ~table->index_mask;
    half_group tagged =
        (half_group)(((halves[0] & tag_bits) == tag) | ((halves[1] & tag_bits) == tag));
    uint64_t words[2];
    memcpy(words, &tagged, sizeof words);

    /* A group fills from the front. */
    return (words[0] | words[1] | group[SLOTS_A_GROUP - 1]) != 0;
}

/* ---- Filling ---- */

/* How the table sees a list. Callers pass constants, so that the calls are inlined. */
typedef struct {
    void *context;
    /* Empty strings are left out. */
    slice (*string_at)(const void *context, size_t index);
    /* Called once for each string that equals an earlier one, whose entry ends up in `slot`. */
    void (*note_repeat)(void *context, size_t index, size_t slot);
} string_list;

/* Stores `entry` if the slot still has *held. If not, updates *held. */
static inline bool exchange_entry(const string_table *table, size_t at, uint32_t *held,
                                  uint32_t entry) {
    uint32_t found = __sync_val_compare_and_swap(&table->slots[at], *held, entry);
    bool exchanged = found == *held;
    *held = found;
    return exchanged;
}

ALWAYS_INLINE void string_table_add(const string_table *table, string_list list, size_t index,
                                    uint64_t hash) {
    /* The first slot is tried unread: reading fresh memory would map a page of zeros, only for the
     * write to fault again. */
    uint32_t entry = tag_of_hash(table, hash) | (uint32_t)(index + 1), held = 0;
    size_t at = home_slot(table, hash);
    for (;;) {
        if (held == 0 && exchange_entry(table, at, &held, entry)) return;
        if (entry_has_tag(table, held, hash) &&
            slices_equal(list.string_at(list.context, entry_index(table, held)),
                         list.string_at(list.context, index)))
            break;
        at = slot_after(table, at);
        held = __atomic_load_n(&table->slots[at], __ATOMIC_RELAXED);
    }

    /* Equal strings have equal tags, so the smaller entry is the earlier string. It gets the slot.
     */
    while (entry < held) {
        if (exchange_entry(table, at, &held, entry)) entry = held;
    }
    list.note_repeat(list.context, entry_index(table, entry), at);
}

/* Adds the strings in [first, end). A batch's slots are all requested before any is used, so that
 * their cache misses overlap. */
ALWAYS_INLINE void string_table_fill(const string_table *table, string_list list, size_t first,
                                     size_t end) {
    enum { BATCH = 64 };
    for (; first < end; first += BATCH) {
        size_t count = min_size(end - first, BATCH);
        uint64_t hashes[BATCH];
        for (size_t i = 0; i < count; i++) {
            slice text = list.string_at(list.context, first + i);
            hashes[i] = text.size > 0 ? string_hash(table, text) : 0;
            __builtin_prefetch(&table->slots[home_slot(table, hashes[i])]);
        }

        for (size_t i = 0; i < count; i++)
            if (list.string_at(list.context, first + i).size > 0)
                string_table_add(table, list, first + i, hashes[i]);
    }
}

#endif
