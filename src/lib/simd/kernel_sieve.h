/* The kernel that looks for a pattern's letters in either case, in text that is not folded. */

/* True where a case_sieve marks the position. `resized` is a constant in each copy of the loop. */
ALWAYS_INLINE vec v_marks(const case_sieve *sieve, size_t resized, const uint8_t *text) {
    vec differs = v_splat(0);
    UNROLLED for (size_t i = 0; i < SIEVE_PROBES; i++) {
        differs |= v_load(text + sieve->offset[i]) ^ sieve->byte[i];
    }

    vec marks = v_is(differs & (uint8_t)~CASE_BIT, 0);
    UNROLLED for (size_t i = 0; i < resized; i++) {
        marks |= v_is(v_load(text), sieve->resized[i].first) &
                 v_is(v_load(text + 1), sieve->resized[i].second);
    }
    return marks;
}

ALWAYS_INLINE size_t first_mark_by(const case_sieve *given, size_t resized, const uint8_t *text,
                                   size_t positions) {
    const case_sieve sieve = *given; /* a copy, so that its bytes stay in registers */
    const size_t step = (size_t)2 * VECTOR_BYTES;

    size_t at = 0;
    for (; positions - at >= step; at += step) {
        vec early = v_marks(&sieve, resized, text + at);
        vec late = v_marks(&sieve, resized, text + at + VECTOR_BYTES);
        if (!v_high_bits(early | late)) continue;

        if (v_high_bits(early)) return at + lowest_bit(v_high_bits(early));
        return at + VECTOR_BYTES + lowest_bit(v_high_bits(late));
    }
    return at;
}

static size_t first_mark(const case_sieve *sieve, const uint8_t *text, size_t positions) {
    _Static_assert(MAX_RESIZED == 3, "each count needs a case");
    switch (sieve->resized_count) {
    case 0: return first_mark_by(sieve, 0, text, positions);
    case 1: return first_mark_by(sieve, 1, text, positions);
    case 2: return first_mark_by(sieve, 2, text, positions);
    default: return first_mark_by(sieve, MAX_RESIZED, text, positions);
    }
}
