/* Open addressing with linear probing. A slot holds no text, only a spelling's index, so that a
 * million patterns need a few megabytes. The index leaves some bits of the slot spare, and those
 * hold a tag from the hash: most collisions are then told apart without fetching the text. */
#include "repeats.h"

/* A slot is 0 if empty, and otherwise tag | (index + 1). */
enum { INDEX_MASK = (1 << 27) - 1 };
_Static_assert(HF_MAX_PATTERNS < INDEX_MASK, "every index must fit in a slot");

enum { FEWEST_SLOTS = 16 };

/* 2^64 divided by the golden ratio, as in Knuth's multiplicative hashing. */
#define HASH_MULTIPLIER 0x9E3779B97F4A7C15U

static uint64_t hash_of(slice text) {
    uint64_t hash = text.size;
    for (size_t at = 0; at < text.size; at += sizeof(uint64_t)) {
        uint64_t word = 0;
        if (at + sizeof word <= text.size) {
            memcpy(&word, text.data + at, sizeof word);
        } else {
            for (size_t i = at; i < text.size; i++) word = word << 8 | text.data[i];
        }

        /* A product's high bits are the well-mixed ones, and a slot is chosen by the low. */
        hash = (hash ^ word) * HASH_MULTIPLIER;
        hash ^= hash >> 32;
    }
    return hash;
}

static size_t index_in(uint32_t slot) {
    return (slot & INDEX_MASK) - 1;
}

static uint32_t tag_of(uint64_t hash) {
    return (uint32_t)(hash >> 32) & ~(uint32_t)INDEX_MASK;
}

/* The slot that has the text, or else the empty one where it belongs. */
static inline uint32_t *slot_for(const repeat_table *table, const pattern_catalog *catalog,
                                 slice text, uint64_t hash) {
    size_t last = table->slot_count - 1;
    size_t at = hash & last;
    for (; table->slots[at] != 0; at = (at + 1) & last) {
        uint32_t slot = table->slots[at];
        bool same_tag = (slot & ~(uint32_t)INDEX_MASK) == tag_of(hash);
        if (same_tag && slices_equal(spelling_text(catalog, index_in(slot)), text)) break;
    }
    return &table->slots[at];
}

/* Returns false, and changes nothing, if an equal text is there. */
static bool insert(repeat_table *table, const pattern_catalog *catalog, slice text, size_t index) {
    uint64_t hash = hash_of(text);
    uint32_t *slot = slot_for(table, catalog, text, hash);
    if (*slot != 0) return false;

    *slot = tag_of(hash) | (uint32_t)(index + 1);
    return true;
}

static void grow(repeat_table *table, const pattern_catalog *catalog, size_t least_slots) {
    repeat_table old = *table;
    table->slot_count = (size_t)1 << log2_up(least_slots + FEWEST_SLOTS);
    table->slots = NEW(uint32_t, table->slot_count);

    for (size_t at = 0; at < old.slot_count; at++) {
        if (old.slots[at] == 0) continue;
        size_t index = index_in(old.slots[at]);
        insert(table, catalog, spelling_text(catalog, index), index);
    }
    free(old.slots);
}

void repeats_expect(repeat_table *table, const pattern_catalog *catalog, size_t more) {
    /* Probes stay short while the table is less than two thirds full. */
    size_t least_slots = 3 * (table->used + more) / 2;
    if (least_slots >= table->slot_count) grow(table, catalog, least_slots);
}

bool repeats_note_if_new(repeat_table *table, const pattern_catalog *catalog, slice text) {
    repeats_expect(table, catalog, 1);
    if (!insert(table, catalog, text, catalog->searched.count)) return false;
    table->used++;
    return true;
}

bool repeats_has(const repeat_table *table, const pattern_catalog *catalog, slice text) {
    return table->used > 0 && *slot_for(table, catalog, text, hash_of(text)) != 0;
}

void repeats_free(repeat_table *table) {
    free(table->slots);
}
