/* Kernels that rewrite text for the filters of approximate search: see verify/region.h. */

static size_t copy_units(const uint8_t *text, size_t size, unit_copy how, uint8_t *out) {
    size_t at = 0;
    for (; at + VECTOR_BYTES <= size; at += VECTOR_BYTES) {
        prefetch_ahead(text + at, PREFETCH_DISTANCE);
        vec v = v_load(text + at);
        v_store(out + at, v & how.kept_bits);
        if (how.only_ascii && v_high_bits(v)) return at + lowest_bit(v_high_bits(v));
    }
    for (; at < size && !(how.only_ascii && text[at] >= 0x80); at++)
        out[at] = text[at] & how.kept_bits;
    return at;
}

static void map_nibbles(uint8_t *nibbles, size_t size, const uint8_t *table) {
    size_t at = 0;
#if VECTOR_HAS_LOOKUP
    for (vec lanes = v_table(table); at + VECTOR_BYTES <= size; at += VECTOR_BYTES)
        v_store(nibbles + at, v_lookup(lanes, v_load(nibbles + at)));
#endif
    for (; at < size; at++) nibbles[at] = table[nibbles[at]];
}
