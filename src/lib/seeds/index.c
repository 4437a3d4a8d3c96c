/* A group is built in three passes over its patterns: place the blocks, count each bucket's keys,
 * and file the entries. */
#include "index.h"

#include "keys.h"
#include "placement.h"

#include <assert.h>
#include <string.h>

enum {
    /* The filter's size, as powers of 2 of bits. It is generous while it fits a fast cache. */
    GENEROUS_BITS_A_KEY = 5,
    FEWEST_BITS_A_KEY = 3,   /* at worst 1 lookup in 16 then passes in vain */
    LEAST_PRESENT_BITS = 17, /* 16 KiB */
    MOST_GENEROUS_BITS = 20,

    FAR_KEYS = 300000, /* from this many on, a group's filters outgrow a second-level cache */
    MOST_TABLE_BITS = 30,
    KEYS_DELAYED = 32
};

#define SECOND_BIT_MULTIPLIER 0x2C1B3C6DU /* any odd number with well-mixed bits */

/* A key waits a while before it is counted or filed, so that its bucket can reach the cache. */
typedef struct {
    const seed_table *table;
    uint32_t hash;
    signature entry;
    entry_owner owner;
} waiting_key;

typedef struct {
    seed_group *group;
    const spelling *spelling;
    const hf_matcher *matcher;

    spelt_pattern pattern;
    uint32_t *block_starts;     /* of every pattern, in turn */
    double keys_in[MOST_SEEDS]; /* each table, roughly */

    waiting_key next; /* all but its hash is set before a seed's keys are listed */
    waiting_key waiting[KEYS_DELAYED];
    size_t keys_taken;
} group_builder;

static size_t blocks_a_pattern(const seed_scheme *scheme) {
    return scheme->sections * scheme->blocks;
}

/* ---- Placing ---- */

/* Adds the pattern's seeds to `in_table`, each times its spellings; returns their mean. */
static double tally_spellings(const group_builder *g, const uint32_t *starts, double *in_table) {
    const seed_scheme *scheme = &g->group->scheme;
    double total = 0;
    for (size_t block = 0; block < blocks_a_pattern(scheme); block++) {
        for (const seed *s = scheme->seeds; s < scheme->seeds + scheme->seed_count; s++) {
            const seed_shape *shape = &scheme->shapes[s->shape];
            double ways = 1;
            for (const seed_run *run = shape->runs; run < shape->runs + shape->run_count; run++)
                ways *=
                    spellings_of(&g->pattern, starts[block] + s->offset + run->offset, run->size);
            if (in_table) in_table[s->shape] += ways;
            total += ways;
        }
    }
    return total / (double)(blocks_a_pattern(scheme) * scheme->seed_count);
}

static bool place_patterns(builder *b, group_builder *g, double most_spellings,
                           pattern_ids *left_out) {
    const seed_scheme *scheme = &g->group->scheme;
    pattern_ids *patterns = &g->group->patterns;
    size_t part_units = scheme->block_units * scheme->blocks / scheme->parts;
    placer *p = ALLOCATE(b, placer, 1);
    if (!p ||
        !hf_count_grams(b, &p->counts, g->spelling, g->matcher, *patterns, part_units, &g->pattern))
        return false;
    p->scheme = scheme;
    p->matcher = g->matcher;
    p->edge_units = g->spelling->edge_units;

    size_t kept = 0;
    for (size_t i = 0; i < patterns->count; i++) {
        uint32_t *starts = g->block_starts + kept * blocks_a_pattern(scheme);
        hf_spell_pattern(g->spelling, g->matcher, patterns->at[i], &g->pattern);
        hf_place_blocks(p, &g->pattern, patterns->at[i], starts);

        if ((g->pattern.bases || g->pattern.has_wildcards) &&
            tally_spellings(g, starts, NULL) > most_spellings) {
            left_out->at[left_out->count++] = patterns->at[i];
            continue;
        }
        tally_spellings(g, starts, g->keys_in);
        patterns->at[kept++] = patterns->at[i];
    }
    patterns->count = kept;

    hf_release(b, p->counts.counts);
    hf_release(b, p);
    return true;
}

/* ---- Tables ---- */

static void choose_fields(shape_table *t, const seed_shape *shape, class_kind classes,
                          bool is_direct) {
    static const uint32_t odd_multipliers[MOST_SEED_FIELDS] = {0x9E3779B1U, 0x85EBCA77U,
                                                               0xC2B2AE3DU, 0x27D4EB2FU};
    size_t free_bits = 32;
    for (const seed_run *run = shape->runs; run < shape->runs + shape->run_count; run++) {
        t->first_shifted_field = t->fields.count;
        for (size_t done = 0; done < run->size; done += word_units(classes)) {
            size_t bits = min_size(run->size - done, word_units(classes)) * class_bits(classes);
            uint32_t multiplier = odd_multipliers[t->fields.count];
            if (is_direct) multiplier = 1U << (free_bits -= bits);
            t->fields.at[t->fields.count++] = (struct seed_field){
                .offset = (uint32_t)(run->offset + done),
                .mask = UINT32_MAX >> (32 - bits),
                .multiplier = multiplier,
            };
        }
    }
}

/* A seed with no more bits than the table is its own hash, and shares its bit with no other. */
static bool open_table(builder *b, shape_table *t, const seed_shape *shape, class_kind classes,
                       double keys) {
    size_t seed_bits = shape_units(shape) * class_bits(classes);
    size_t key_bits = log2_up((size_t)keys);
    size_t present_bits = min_size(key_bits + GENEROUS_BITS_A_KEY, MOST_GENEROUS_BITS);
    present_bits =
        max_size(max_size(present_bits, key_bits + FEWEST_BITS_A_KEY), LEAST_PRESENT_BITS);
    if (present_bits + 1 == seed_bits) present_bits++; /* twice the size, for no false answers */
    present_bits = min_size(min_size(present_bits, seed_bits), MOST_TABLE_BITS);
    size_t bucket_bits = min_size(key_bits + 1, present_bits);

    bool is_direct = present_bits == seed_bits;
    choose_fields(t, shape, classes, is_direct);
    t->table = (seed_table){
        .present = ALLOCATE(b, uint32_t, divide_up((size_t)1 << present_bits, 32)),
        .first_entry = ALLOCATE(b, uint32_t, ((size_t)1 << bucket_bits) + 1),
        .present_shift = (unsigned)(32 - present_bits),
        .bucket_shift = (unsigned)(32 - bucket_bits),
        .second_multiplier = SECOND_BIT_MULTIPLIER,
    };

    /* This makes a key's second bit the same as its first. */
    if (is_direct) t->table.second_multiplier = 1U << minus(present_bits, 5);
    return t->table.present && t->table.first_entry;
}

static bool open_tables(builder *b, group_builder *g) {
    seed_group *group = g->group;
    group->tables = ALLOCATE(b, shape_table, group->scheme.shape_count);
    if (!group->tables) return false;

    double total = 0;
    for (size_t i = 0; i < group->scheme.shape_count; i++) {
        g->keys_in[i] *= hf_keys_a_seed(&group->scheme);
        total += g->keys_in[i];
    }
    if (total > INT32_MAX)
        return FAIL(b, HF_ERROR_LIMIT, HF_NO_PATTERN,
                    "with so many errors the patterns have more seeds than the limit of %d",
                    INT32_MAX);

    for (size_t i = 0; i < group->scheme.shape_count; i++)
        if (!open_table(b, &group->tables[i], &group->scheme.shapes[i], g->spelling->classes,
                        g->keys_in[i]))
            return false;
    for (size_t i = 0; i < group->scheme.shape_count; i++)
        group->tables[i].table.is_far = total >= FAR_KEYS;
    return true;
}

/* Turns each bucket's count into its end. Filing then counts it down to its start. */
static void end_buckets(seed_group *group) {
    for (size_t i = 0; i < group->scheme.shape_count; i++) {
        const seed_table *table = &group->tables[i].table;
        for (size_t bucket = 0; bucket <= (size_t)1 << (32 - table->bucket_shift); bucket++) {
            group->entry_count += table->first_entry[bucket];
            table->first_entry[bucket] = (uint32_t)group->entry_count;
        }
    }
}

/* ---- Entries ---- */

/* Bit `plane` of each of 32 classes. The multiplication gathers a bit from each byte. */
static uint32_t plane_of(const uint8_t *classes, size_t plane) {
    uint32_t bits = 0;
    for (size_t at = 0; at < SIGNATURE_UNITS; at += 8) {
        uint64_t spread = load_64(classes + at) >> plane & 0x0101010101010101U;
        bits |= (uint32_t)(spread * 0x0102040810204080U >> 56) << at;
    }
    return bits;
}

static signature signature_of(const group_builder *g, unit_range units) {
    const spelt_pattern *pattern = &g->pattern;
    const uint8_t *classes = pattern->classes + units.from;
    uint32_t unused = (uint32_t)(SIGNATURE_UNITS - (units.to - units.from));
    signature s = {.planes = {plane_of(classes, 0), plane_of(classes, 1)},
                   .rest = unused << LAST_PLANE_UNITS};

    if (g->spelling->classes == BYTE_CLASSES) {
        s.planes[2] = plane_of(classes, 2);
        s.rest |= plane_of(classes, 3) % (1U << LAST_PLANE_UNITS);
        return s;
    }

    /* Four classes leave the third plane free, to mark the units that count. */
    s.planes[2] = units_of(&s);
    for (size_t at = units.from; pattern->bases && at < units.to; at++)
        if (dna_is_ambiguous(pattern->bases[at])) s.planes[2] &= ~(1U << (at - units.from));
    return s;
}

/* A signature of byte classes has no way to pass over a unit, so it stops at wildcards. */
static unit_range between_wildcards(const spelt_pattern *pattern, unit_range section, size_t unit) {
    if (!pattern->has_wildcards) return section;
    unit_range plain = {.from = unit, .to = unit};
    while (plain.from > section.from && !pattern->wild[plain.from - 1]) plain.from--;
    while (plain.to < section.to && !pattern->wild[plain.to]) plain.to++;
    return plain;
}

/* As much of the section as fits in a signature, with the block in the middle. */
static unit_range units_around(const seed_scheme *scheme, unit_range section, size_t block_start) {
    size_t units = min_size(section.to - section.from, most_signature_units(scheme));
    size_t from = minus(block_start, (units - scheme->block_units) / 2);
    from = min_size(max_size(from, section.from), section.to - units);
    return (unit_range){.from = from, .to = from + units};
}

/* The entries are allocated between the pass that counts and the pass that files. */
static bool is_counting(const seed_group *group) {
    return !group->entries;
}

static uint32_t *bucket_of(const waiting_key *key) {
    return &key->table->first_entry[key->hash >> key->table->bucket_shift];
}

static void record_key(seed_group *group, const waiting_key *key) {
    const seed_table *table = key->table;
    uint32_t *bucket = bucket_of(key);
    if (is_counting(group)) {
        const uint32_t top = 1U << 31;
        table->present[PRESENT_CELL(table, key->hash)] |=
            top >> FIRST_PRESENT_BIT(table, key->hash) |
            top >> SECOND_PRESENT_BIT(table, key->hash);
        ++*bucket;
        return;
    }
    --*bucket;
    group->entries[*bucket] = key->entry;
    group->owners[*bucket] = key->owner;
}

static void take_key(uint32_t hash, void *context) {
    group_builder *g = context;
    waiting_key *oldest = &g->waiting[g->keys_taken % KEYS_DELAYED];
    if (g->keys_taken++ >= KEYS_DELAYED) record_key(g->group, oldest);

    *oldest = g->next;
    oldest->hash = hash;
    prefetch_far(bucket_of(oldest));

    /* Halfway through its wait, a key's bucket has arrived and tells where its entry will go. */
    if (is_counting(g->group)) {
        prefetch_far(&oldest->table->present[PRESENT_CELL(oldest->table, hash)]);
    } else if (g->keys_taken > KEYS_DELAYED / 2) {
        uint32_t end =
            *bucket_of(&g->waiting[(g->keys_taken - 1 - KEYS_DELAYED / 2) % KEYS_DELAYED]);
        prefetch_far(&g->group->entries[end - 1]);
        prefetch_far(&g->group->owners[end - 1]);
    }
}

static void take_block(group_builder *g, uint32_t pattern, unit_range section, size_t start) {
    const seed_group *group = g->group;
    const seed_scheme *scheme = &group->scheme;
    unit_range units = units_around(scheme, between_wildcards(&g->pattern, section, start), start);
    signature around = is_counting(group) ? (signature){0} : signature_of(g, units);
    g->next.owner = (entry_owner){.pattern = pattern, .offset = (uint32_t)units.from};

    for (const seed *s = scheme->seeds; s < scheme->seeds + scheme->seed_count; s++) {
        size_t seed_offset = start + s->offset - units.from;
        assert(seed_offset < SIGNATURE_UNITS);
        g->next.table = &group->tables[s->shape].table;
        g->next.entry = around;
        g->next.entry.rest |= (uint32_t)seed_offset << (LAST_PLANE_UNITS + SIGNATURE_NUMBER_BITS);
        hf_list_keys(&(seed_in_pattern){.scheme = scheme,
                                        .classes = g->spelling->classes,
                                        .shape = &scheme->shapes[s->shape],
                                        .fields = &group->tables[s->shape].fields,
                                        .pattern = &g->pattern,
                                        .start = start + s->offset,
                                        .take = take_key,
                                        .context = g});
    }
}

static void take_all_keys(group_builder *g) {
    const seed_scheme *scheme = &g->group->scheme;
    const uint32_t *start = g->block_starts;
    g->keys_taken = 0;
    for (size_t i = 0; i < g->group->patterns.count; i++) {
        uint32_t pattern = g->group->patterns.at[i];
        hf_spell_pattern(g->spelling, g->matcher, pattern, &g->pattern);
        for (size_t section = 0; section < scheme->sections; section++)
            for (size_t block = 0; block < scheme->blocks; block++)
                take_block(g, pattern, section_of(scheme, g->pattern.length, section), *start++);
    }
    for (size_t i = 0; i < min_size(g->keys_taken, KEYS_DELAYED); i++)
        record_key(g->group, &g->waiting[i]);
}

bool hf_seed_group_build(builder *b, seed_group *group, const spelling *sp, const alphabet *a,
                         const hf_matcher *matcher, double most_spellings, pattern_ids *left_out) {
    group_builder g = {
        .group = group,
        .spelling = sp,
        .matcher = matcher,
        .pattern = hf_spelt_pattern_new(b, a),
        .block_starts =
            ALLOCATE(b, uint32_t, group->patterns.count * blocks_a_pattern(&group->scheme)),
    };
    if (!g.pattern.classes || !g.block_starts) return false;
    if (!place_patterns(b, &g, most_spellings, left_out) || !open_tables(b, &g)) return false;

    take_all_keys(&g);
    end_buckets(group);
    group->entries = ALLOCATE(b, signature, group->entry_count);
    group->owners = ALLOCATE(b, entry_owner, group->entry_count);
    if (!group->entries || !group->owners) return false;
    take_all_keys(&g);

    hf_release(b, g.block_starts);
    hf_release(b, g.pattern.classes);
    return true;
}
