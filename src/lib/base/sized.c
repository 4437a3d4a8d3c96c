#include "sized.h"

sized_result hf_sized_read(void *known, const void *given, const size_t *field_ends,
                           size_t field_count) {
    size_t given_size = stated_size(given);
    size_t known_size = field_ends[field_count - 1];
    for (size_t at = known_size; at < given_size; at++)
        if (((const uint8_t *)given)[at] != 0) return SIZED_UNKNOWN_FIELD;

    size_t shared_size = min_size(given_size, known_size);
    for (size_t field = field_count; field-- > 0;) {
        if (field_ends[field] != shared_size) continue;
        memcpy(known, given, shared_size);
        return SIZED_OK;
    }
    return SIZED_BAD_SIZE;
}
