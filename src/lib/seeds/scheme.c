#include "scheme.h"

#include <string.h>

/* Seeds longer than this are no rarer in practice, and a word holds as many bases. */
enum { LONGEST_SEED = 16 };

double hf_keys_a_seed(const seed_scheme *scheme) {
    if (scheme->kind != VARIANTS) return 1;

    /* Three replacements of each unit; and of inner units, three insertions and a deletion that any
     * of four letters may follow, less those that repeat in a run of one letter. */
    double units = (double)scheme->block_units;
    return 1 + 3 * units + (scheme->edits ? 6 * (units - 2) : 0);
}

static bool fits_fields(const seed_shape *shape, class_kind classes) {
    size_t fields = 0;
    for (size_t i = 0; i < shape->run_count; i++)
        fields += divide_up(shape->runs[i].size, word_units(classes));
    return fields <= MOST_SEED_FIELDS && shape_units(shape) <= LONGEST_SEED;
}

/* Where part i of a block begins. The first parts take the units that are left over. */
static size_t part_start(const seed_scheme *scheme, size_t i) {
    size_t size = scheme->block_units / scheme->parts;
    return i * size + min_size(i, scheme->block_units % scheme->parts);
}

/* Adds the seed made of the parts whose bits are set. */
static void add_joint_seed(seed_scheme *scheme, uint32_t chosen) {
    size_t first = lowest_bit(chosen);
    size_t offset = scheme->kind == GATED_PARTS ? 0 : part_start(scheme, first);
    seed_shape shape = {0};
    for (size_t part = first, last = first; chosen >> part != 0; part++) {
        if (!(chosen >> part & 1)) continue;
        size_t start = part_start(scheme, part);
        if (part == first || part > last + 1)
            shape.runs[shape.run_count++].offset = (uint8_t)(start - offset);
        shape.runs[shape.run_count - 1].size += (uint8_t)(part_start(scheme, part + 1) - start);
        if (scheme->edits && part > last) shape.most_shift = (uint8_t)(part - last - 1);
        last = part;
    }

    size_t known = 0;
    while (known < scheme->shape_count && memcmp(&scheme->shapes[known], &shape, sizeof shape) != 0)
        known++;
    if (known == scheme->shape_count) scheme->shapes[scheme->shape_count++] = shape;
    scheme->seeds[scheme->seed_count++] =
        (seed){.shape = (uint8_t)known, .offset = (uint8_t)offset};
}

/* The next larger number with as many bits set (Gosper's method). */
static uint32_t next_choice(uint32_t chosen) {
    uint32_t carried = chosen + (chosen & -chosen);
    return carried | (chosen ^ carried) >> (2 + lowest_bit(chosen));
}

static bool lay_out_joint_seeds(seed_scheme *scheme, class_kind classes) {
    scheme->seed_count = scheme->shape_count = 0;
    for (uint32_t chosen = (1U << scheme->parts_a_seed) - 1; chosen >> scheme->parts == 0;
         chosen = next_choice(chosen)) {
        if (scheme->seed_count == MOST_SEEDS) return false;
        add_joint_seed(scheme, chosen);
    }

    for (size_t i = 0; i < scheme->shape_count; i++)
        if (!fits_fields(&scheme->shapes[i], classes)) return false;
    return true;
}

typedef struct {
    class_kind classes;
    size_t section_units;
    scheme_taker *take;
    void *context;
} listing;

static void list_with_a_part_a_block(const listing *l, seed_scheme *scheme, scheme_kind kind) {
    scheme->kind = kind;
    scheme->parts = scheme->blocks = (kind == VARIANTS ? scheme->errors / 2 : scheme->errors) + 1;
    scheme->parts_a_seed = scheme->seed_count = scheme->shape_count = 1;
    scheme->seeds[0] = (seed){0};

    size_t longest = min_size(l->section_units / scheme->parts, LONGEST_SEED);
    size_t shortest = kind == VARIANTS ? 3 : 1;
    for (size_t units = shortest; units <= longest; units++) {
        scheme->block_units = units;
        scheme->shapes[0] = (seed_shape){.run_count = 1, .runs = {{.size = (uint8_t)units}}};
        l->take(scheme, l->context);
    }
}

static void list_with_exact_end(const listing *l, seed_scheme *scheme, size_t end_units) {
    scheme->kind = EXACT_END;
    scheme->parts = scheme->blocks = scheme->parts_a_seed = 1;
    scheme->seed_count = scheme->shape_count = 1;
    scheme->seeds[0] = (seed){0};
    scheme->block_units = min_size(min_size(end_units, l->section_units), LONGEST_SEED);
    scheme->shapes[0] =
        (seed_shape){.run_count = 1, .runs = {{.size = (uint8_t)scheme->block_units}}};
    if (scheme->block_units > 0) l->take(scheme, l->context);
}

static void list_with_joint_parts(const listing *l, seed_scheme *scheme, scheme_kind kind,
                                  size_t parts_a_seed) {
    scheme->kind = kind;
    scheme->parts_a_seed = parts_a_seed;
    scheme->parts = scheme->errors + parts_a_seed;
    scheme->blocks = 1;

    size_t longest = min_size(l->section_units, most_signature_units(scheme));
    for (scheme->block_units = scheme->parts; scheme->block_units <= longest; scheme->block_units++)
        if (lay_out_joint_seeds(scheme, l->classes)) l->take(scheme, l->context);
}

/* These need the whole pattern as one section. */
static void list_for_exact_ends(listing l, seed_scheme *scheme, const hf_options *options,
                                const spelling *sp) {
    list_with_exact_end(&l, scheme, max_size(options->exact_start, options->exact_end));
    if (sp->gate.units == 0) return;

    l.section_units = minus(l.section_units, (size_t)options->exact_start + options->exact_end);
    for (size_t joint = 1; joint <= MOST_JOINT_PARTS; joint++)
        list_with_joint_parts(&l, scheme, GATED_PARTS, joint);
}

void hf_list_schemes(const hf_options *options, const spelling *sp, size_t length,
                     scheme_taker *take, void *context) {
    size_t k = errors_allowed(options);
    size_t most = options->max_edits ? MOST_SIGNATURE_EDITS : MOST_SIGNATURE_MISMATCHES;

    for (size_t errors = 0; errors <= min_size(k, most); errors++) {
        /* The fewest sections of which one has at most that many errors. */
        seed_scheme scheme = {.sections = k / (errors + 1) + 1, .errors = errors};
        if (k / scheme.sections < errors) continue;
        scheme.edits = options->max_edits > 0;
        listing l = {.classes = sp->classes,
                     .section_units = length / scheme.sections,
                     .take = take,
                     .context = context};

        list_with_a_part_a_block(&l, &scheme, SINGLE_PARTS);
        if (errors == 0) continue;
        if (sp->classes == FOUR_CLASSES) list_with_a_part_a_block(&l, &scheme, VARIANTS);
        for (size_t joint = 2; joint <= (scheme.edits ? 2 : MOST_JOINT_PARTS); joint++)
            list_with_joint_parts(&l, &scheme, JOINT_PARTS, joint);
        if (scheme.sections == 1 && has_exact_ends(options))
            list_for_exact_ends(l, &scheme, options, sp);
    }
}
