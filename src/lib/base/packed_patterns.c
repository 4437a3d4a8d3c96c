#include "packed_patterns.h"

bool hf_patterns_reserve(builder *b, packed_patterns *list, size_t count, size_t bytes) {
    *list = (packed_patterns){.bytes = ALLOCATE(b, uint8_t, bytes + PATTERN_PADDING),
                              .offset = ALLOCATE(b, uint32_t, count + 1)};
    return list->bytes && list->offset;
}

void hf_patterns_release(builder *b, packed_patterns *list) {
    hf_release(b, list->bytes);
    hf_release(b, list->offset);
    list->bytes = NULL;
    list->offset = NULL;
}
