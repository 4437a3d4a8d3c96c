/* Patterns must lie within their file, in order, and hold no line end. */
#include "cli/patterns/pattern_file.h"
#include "fuzz.h"

static void check(void *context, slice pattern, slice name) {
    (void)name;
    slice *rest = context;
    const uint8_t *end = rest->data + rest->size;
    require(pattern.data >= rest->data && pattern.data + pattern.size <= end);
    require(!memchr(pattern.data, '\n', pattern.size));
    *rest = (slice){pattern.data + pattern.size, (size_t)(end - pattern.data) - pattern.size};
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    for (pattern_syntax syntax = PATTERNS_AS_GREP; syntax <= PATTERNS_SEQUENCES; syntax++) {
        uint8_t *copy = malloc(max_size(size, 1));
        require(copy != NULL);
        memcpy(copy, data, size);
        split_pattern_file(copy, size, syntax, check, &(slice){copy, size});
        free(copy);
    }
    return 0;
}
