/* A newline follows each record in a block, and a circular one is unrolled into the context between
 * those newlines. So the flanks of both kinds are simply the text up to the nearest newline. */
#include "flanks.h"

#include "files/hits.h"

static slice letters_before(const block *b, size_t end, size_t most) {
    size_t size = min_size(most, end);
    slice letters = {.data = b->text + end - size, .size = size};
    const uint8_t *border = memrchr(letters.data, '\n', letters.size);
    if (!border) return letters;
    return slice_after(letters, (size_t)(border - letters.data) + 1);
}

static slice letters_from(const block *b, size_t start, size_t most) {
    slice letters = {.data = b->text + start, .size = min_size(most, b->size - start)};
    return take_until(&letters, '\n');
}

flanks flanks_of(const block *b, const hf_hit *hit, size_t size, buffer *scratch) {
    slice left = letters_before(b, hit->start, size);
    slice right = letters_from(b, hit->end, size);
    if (hit->strand == HF_PLUS) return (flanks){.before = left, .after = right};

    scratch->size = 0;
    uint8_t *before = buffer_reserve(scratch, right.size + left.size);
    uint8_t *after = before + right.size;
    base_pairing pairing = pairing_at(b, hit);
    write_other_strand(right, pairing, before);
    write_other_strand(left, pairing, after);
    return (flanks){.before = {.data = before, .size = right.size},
                    .after = {.data = after, .size = left.size}};
}
