#include "keys.h"

#include <string.h>

enum { BASES = 4, BASE_MASK = BASES - 1 };

/* Seeds of four classes are worked on as one number, with unit i in bits 2i and 2i + 1. */
typedef uint64_t packed_bases;

static uint32_t base_at(packed_bases units, size_t at) {
    return units >> 2 * at & BASE_MASK;
}

static packed_bases with_base(packed_bases units, size_t at, uint32_t base) {
    return units ^ (packed_bases)(base_at(units, at) ^ base) << 2 * at;
}

static packed_bases units_before(packed_bases units, size_t at) {
    return units & (((packed_bases)1 << 2 * at) - 1);
}

static packed_bases without_unit(packed_bases units, size_t at) {
    return units_before(units, at) | units >> 2 * (at + 1) << 2 * at;
}

static packed_bases with_unit_inserted(packed_bases units, size_t at, uint32_t base) {
    return units_before(units, at) | (units >> 2 * at << 2 | base) << 2 * at;
}

static void take_bases(const seed_in_pattern *source, packed_bases units) {
    uint32_t hash = 0;
    for (size_t i = 0; i < source->fields->count; i++) {
        const struct seed_field *field = &source->fields->at[i];
        hash += ((uint32_t)(units >> 2 * field->offset) & field->mask) * field->multiplier;
    }
    source->take(hash, source->context);
}

/* All that a text can have, in as many units as the seed, where it has the seed with one error.
 *
 * Inserting or deleting at either end leaves text that also reads as the seed with that end
 * replaced. Within a run of one letter, they give the same text as at the run's start. */
static void take_variants(const seed_in_pattern *source, packed_bases units) {
    size_t size = source->scheme->block_units;
    for (size_t at = 0; at < size; at++)
        for (uint32_t base = 0; base < BASES; base++)
            if (base != base_at(units, at)) take_bases(source, with_base(units, at, base));
    if (!source->scheme->edits) return;

    for (size_t at = 1; at + 1 < size; at++) {
        uint32_t before = base_at(units, at - 1);
        for (uint32_t base = 0; base < BASES; base++) {
            if (base != before) take_bases(source, with_unit_inserted(units, at, base));
            if (base_at(units, at) != before)
                take_bases(source, with_base(without_unit(units, at), size - 1, base));
        }
    }
}

/* `ambiguous` has a bit for each unit whose base is yet to be chosen. */
static void take_spellings(const seed_in_pattern *source, packed_bases units, uint32_t ambiguous) {
    if (ambiguous == 0) {
        take_bases(source, units);
        if (source->scheme->kind == VARIANTS) take_variants(source, units);
        return;
    }

    size_t at = lowest_bit(ambiguous);
    for (uint32_t base = 0; base < BASES; base++)
        if (source->pattern->bases[source->start + at] >> base & 1)
            take_spellings(source, with_base(units, at, base), ambiguous & (ambiguous - 1));
}

static void list_keys_of_bases(const seed_in_pattern *source) {
    const uint8_t *classes = source->pattern->classes + source->start;
    const uint8_t *bases = source->pattern->bases;
    packed_bases units = 0;
    uint32_t ambiguous = 0;
    for (size_t i = 0; i < source->shape->run_count; i++) {
        seed_run run = source->shape->runs[i];
        for (size_t at = run.offset; at < (size_t)run.offset + run.size; at++) {
            units |= (packed_bases)classes[at] << 2 * at;
            if (bases && dna_is_ambiguous(bases[source->start + at])) ambiguous |= 1U << at;
        }
    }
    take_spellings(source, units, ambiguous);
}

void hf_list_keys(const seed_in_pattern *source) {
    if (source->classes == FOUR_CLASSES) {
        list_keys_of_bases(source);
        return;
    }

    uint32_t hash = 0;
    for (size_t i = 0; i < source->fields->count; i++) {
        const struct seed_field *field = &source->fields->at[i];
        uint32_t word;
        memcpy(&word, source->pattern->classes + source->start + field->offset, sizeof word);
        hash += (word & field->mask) * field->multiplier;
    }
    source->take(hash, source->context);
}
