/* The last step of a search by seeds: which candidates' signatures are close to the text. */

/* 32 units of a plane, from the one `first` after its start. */
ALWAYS_INLINE uint32_t plane_from(const seed_batch *batch, size_t plane, size_t first) {
    return (uint32_t)(load_64(&batch->planes[plane][first / 8]) >> first % 8);
}

/* Where the signature's first unit lies, when its seed is at `place`. */
ALWAYS_INLINE size_t first_unit_of(const signature *entry, size_t place) {
    return SEED_MARGIN + place - seed_offset_of(entry);
}

#define LAST_PLANE_MASK ((1U << LAST_PLANE_UNITS) - 1)

/* ---- Mismatches: count the units in which some plane differs. ---- */

ALWAYS_INLINE void keep_few_mismatches(const signature_test *test, class_kind classes,
                                       const seed_batch *batch, candidate_list *list) {
    const signature *entries = test->entries;
    const size_t count = list->count, limit = test->mismatches;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t index = list->entry[i];
        uint16_t place = list->place[i];
        const signature *entry = &entries[index];
        size_t first = first_unit_of(entry, place);

        uint32_t differs = (entry->planes[0] ^ plane_from(batch, 0, first)) |
                           (entry->planes[1] ^ plane_from(batch, 1, first));
        if (classes == FOUR_CLASSES) {
            differs &= entry->planes[2];
        } else {
            differs |= entry->planes[2] ^ plane_from(batch, 2, first);
            differs |= (entry->rest ^ plane_from(batch, 3, first)) & LAST_PLANE_MASK;
            differs &= units_of(entry);
        }

        if (UNLIKELY((size_t)__builtin_popcount(differs) <= limit)) {
            list->entry[kept] = index;
            list->place[kept++] = place;
        }
    }
    list->count = kept;
}

/* ---- Edits: Landau and Vishkin's furthest rows, a candidate in each lane. ----
 *
 * An alignment within k edits that passes through the seed stays within k diagonals of it. On each
 * of those 2k + 1 diagonals, follow matching units as far as they go. Then allow an edit: one row
 * further on the same diagonal, or a step to a neighbour. Follow again, k times in all. The
 * candidate is close if some diagonal reaches the last row.
 */

enum { STAGED = 64 };

/* Candidates side by side. The text begins k units before the signature. */
typedef struct {
    uint32_t pattern[PLANES][STAGED], text[PLANES][STAGED];
} staged_candidates;

ALWAYS_INLINE void stage(const signature_test *test, class_kind classes, const seed_batch *batch,
                         const candidate_list *list, size_t from, size_t count,
                         staged_candidates *restrict staged) {
    const signature *entries = test->entries;
    const size_t edits = test->edits, planes = text_planes(classes);
    for (size_t i = 0; i < count; i++) {
        const signature *entry = &entries[list->entry[from + i]];
        size_t first = first_unit_of(entry, list->place[from + i]) - edits;
        UNROLLED for (size_t plane = 0; plane < PLANES - 1; plane++) {
            staged->pattern[plane][i] = entry->planes[plane];
        }
        if (classes == BYTE_CLASSES) staged->pattern[PLANES - 1][i] = entry->rest;
        UNROLLED for (size_t plane = 0; plane < planes; plane++) {
            staged->text[plane][i] = plane_from(batch, plane, first);
        }
    }
}

enum { MOST_DIAGONALS = 2 * MOST_SIGNATURE_EDITS + 1 };

/* The rows that differ from the text on each diagonal, for the candidates from `at`. */
ALWAYS_INLINE void find_differing_rows(const staged_candidates *staged, class_kind classes,
                                       size_t at, size_t k, seed_vec differs[MOST_DIAGONALS]) {
    const size_t planes = text_planes(classes);
    seed_vec pattern[PLANES], text[PLANES] = {0};
    for (size_t plane = 0; plane < PLANES; plane++)
        pattern[plane] = load_words(&staged->pattern[plane][at]);
    for (size_t plane = 0; plane < planes; plane++)
        text[plane] = load_words(&staged->text[plane][at]);

    seed_vec counted = pattern[2];
    if (classes == BYTE_CLASSES) counted = ~(seed_vec){0} >> (pattern[3] >> LAST_PLANE_UNITS & 31);

    for (size_t d = 0; d <= 2 * k; d++) {
        seed_vec rows = (pattern[0] ^ text[0]) | (pattern[1] ^ text[1]);
        if (classes == BYTE_CLASSES)
            rows |= (pattern[2] ^ text[2]) | ((pattern[3] ^ text[3]) & LAST_PLANE_MASK);
        differs[d] = rows & counted;
        for (size_t plane = 0; plane < planes; plane++) text[plane] >>= 1;
    }
}

/* A diagonal's progress is the set of rows still to do. This takes it to the next that differs:
 * x | -x sets every bit from the lowest of x up. */
ALWAYS_INLINE seed_vec follow_matches(seed_vec to_do, seed_vec differs) {
    seed_vec blocked = to_do & differs;
    return blocked | -blocked;
}

/* The rows that no diagonal reaches: none for the candidates that are within k edits. */
ALWAYS_INLINE seed_vec rows_left_with(const seed_vec *differs, size_t k) {
    const seed_vec all_rows = ~(seed_vec){0};
    seed_vec to_do[MOST_DIAGONALS];
    for (size_t d = 0; d <= 2 * k; d++) to_do[d] = follow_matches(all_rows, differs[d]);

    for (size_t edit = 0; edit < k; edit++) {
        seed_vec text_skipped = all_rows; /* from the diagonal before, at the same row */
        for (size_t d = 0; d <= 2 * k; d++) {
            seed_vec replaced = to_do[d], row_skipped = d < 2 * k ? to_do[d + 1] : all_rows;
            to_do[d] = follow_matches((replaced & row_skipped) << 1 & text_skipped, differs[d]);
            text_skipped = replaced;
        }
    }

    seed_vec left = all_rows;
    for (size_t d = 0; d <= 2 * k; d++) left &= to_do[d];
    return left;
}

/* With a constant k, the diagonals stay in registers. */
ALWAYS_INLINE seed_vec rows_left(const seed_vec *differs, size_t k) {
    switch (k) {
    case 1: return rows_left_with(differs, 1);
    case 2: return rows_left_with(differs, 2);
    case 3: return rows_left_with(differs, 3);
    case 4: return rows_left_with(differs, 4);
    default: return rows_left_with(differs, min_size(k, MOST_SIGNATURE_EDITS));
    }
}

/* A bit for each of the staged candidates that is close, and for any lanes after them. */
ALWAYS_INLINE uint64_t close_among(const staged_candidates *staged, class_kind classes,
                                   size_t count, size_t k) {
    typedef uint8_t lane_bytes __attribute__((vector_size(SEED_LANES)));
    uint8_t far[STAGED] = {0};
    for (size_t at = 0; at < count; at += SEED_LANES) {
        seed_vec differs[MOST_DIAGONALS];
        find_differing_rows(staged, classes, at, k, differs);
        lane_bytes last_row = __builtin_convertvector(rows_left(differs, k) >> 31, lane_bytes);
        memcpy(far + at, &last_row, sizeof last_row);
    }

    uint64_t close = 0;
    for (size_t at = 0; at < STAGED; at += VECTOR_BYTES)
        close |= v_zero_bits(v_load(far + at)) << at;
    return close;
}

ALWAYS_INLINE void keep_few_edits(const signature_test *test, class_kind classes,
                                  const seed_batch *batch, candidate_list *list) {
    staged_candidates staged;
    memset(&staged, 0, sizeof staged);
    size_t kept = 0;
    for (size_t from = 0; from < list->count; from += STAGED) {
        size_t count = min_size(list->count - from, STAGED);
        stage(test, classes, batch, list, from, count, &staged);

        uint64_t close = close_among(&staged, classes, count, test->edits);
        for (close &= UINT64_MAX >> (STAGED - count); close; close &= close - 1, kept++) {
            list->entry[kept] = list->entry[from + lowest_bit(close)];
            list->place[kept] = list->place[from + lowest_bit(close)];
        }
    }
    list->count = kept;
}

static void keep_close(const signature_test *test, const seed_batch *batch, candidate_list *list) {
    if (test->edits == 0 && test->classes == FOUR_CLASSES)
        keep_few_mismatches(test, FOUR_CLASSES, batch, list);
    else if (test->edits == 0)
        keep_few_mismatches(test, BYTE_CLASSES, batch, list);
    else if (test->classes == FOUR_CLASSES)
        keep_few_edits(test, FOUR_CLASSES, batch, list);
    else
        keep_few_edits(test, BYTE_CLASSES, batch, list);
}
