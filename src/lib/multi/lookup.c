/* Find the last key that does not sort after the text. Any key that begins the text also begins
 * that one, so the answer is the first in its chain that is no longer than what it shares with the
 * text.
 *
 * What the text shares with the keys on both sides of the range, it shares with all between. So no
 * comparison goes back over those bytes.
 */
#include "lookup.h"

#include "lib/base/bytes.h"

enum {
    COMPARED_AT_ONCE = 16, /* bytes: two words */
    CHAIN_STEP_BYTES = 8   /* a step along a chain is counted as one word compared */
};
_Static_assert((int)COMPARED_AT_ONCE <= (int)PATTERN_PADDING, "words are read past the last key");

/* How many bytes a key of `length` bytes shares with the text, given that it shares `known`. */
ALWAYS_INLINE size_t shared_prefix(const uint8_t *key, size_t length, const uint8_t *text,
                                   size_t size, size_t known) {
    if (size < length + COMPARED_AT_ONCE)
        return known + common_prefix(key + known, text + known, min_size(length, size) - known);

    /* Keys are padded, and here the text goes on too, so words may run past the key's end. Which
     * word differs is unpredictable, so it is selected and not branched on. */
    for (size_t at = known;; at += COMPARED_AT_ONCE) {
        uint64_t early = load_64(key + at) ^ load_64(text + at);
        uint64_t late = load_64(key + at + 8) ^ load_64(text + at + 8);
        uint64_t differing = early ? early : late;
        size_t equal = (early ? 0 : 8) + lowest_bit_or_last(differing) / 8;

        if (early | late) return min_size(at + equal, length);
        if (at + COMPARED_AT_ONCE >= length) return length;
    }
}

/* The first key in the chain of `key` that has at most `size` bytes. */
static uint32_t shorten_to(const key_set *keys, uint32_t key, size_t size, lookup_work *work) {
    while (key != NO_KEY && key_size(keys, key) > size) {
        if (size == 0) return NO_KEY;
        uint32_t far = keys->leap ? keys->leap[key] : NO_KEY;
        bool still_too_long = far != NO_KEY && key_size(keys, far) > size;
        key = still_too_long ? far : keys->parent[key];
        work->bytes += CHAIN_STEP_BYTES;
    }
    return key;
}

key_match hf_keys_find(const key_set *keys, size_t first, size_t end, const uint8_t *text,
                       size_t size, lookup_work *work) {
    assert(first <= end && end <= keys->list.count);
    key_match match = {.key = NO_KEY, .unfinished = false};
    size_t shared_below = 0; /* with the key before `first` */
    size_t shared_above = 0; /* with the key at `end` */

    while (first < end) {
        size_t middle = (first + end) / 2, length = key_size(keys, middle);
        const uint8_t *key = key_bytes(keys, middle);
        size_t known = min_size(shared_below, shared_above);
        size_t shared = shared_prefix(key, length, text, size, known);
        work->steps++;
        work->bytes += shared - known;

        bool not_after_text = shared == length || (shared < size && key[shared] < text[shared]);
        if (not_after_text) {
            match.key = (uint32_t)middle;
            shared_below = shared;
            first = middle + 1;
        } else {
            match.unfinished = shared == size;
            shared_above = shared;
            end = middle;
        }
    }

    match.key = shorten_to(keys, match.key, shared_below, work);
    return match;
}
