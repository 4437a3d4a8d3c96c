/* Unpacking and decoding must not depend on how the bytes arrive. */
#include "files/decode/decoder.h"
#include "files/decode/detect.h"
#include "files/trickle.h"
#include "files/unpack/unpack.h"
#include "fuzz.h"

/* Returns whether it read to a clean end. */
static bool read_text(slice bytes, size_t piece, byte_array *out) {
    trickle t;
    source *text = unpack_if_packed(trickle_open(&t, bytes, piece));
    require(text != NULL);

    bool had_faults = false;
    reading_rules rules = {.reads_marks = true, .guesses_utf16 = true};
    encoding found = detect_encoding(text, &rules).encoding;
    if (found.name) text = decoding_source(text, &found, NULL, &had_faults);
    require(text != NULL);

    bool is_whole = read_all(text, out, MIB);
    trickle_close(&t, text);
    return is_whole;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    slice bytes = {.data = data, .size = size};
    byte_array whole = {0}, pieces = {0};
    if (read_text(bytes, SIZE_MAX, &whole)) {
        require(read_text(bytes, 1 + size % 3, &pieces));
        require(slices_equal(bytes_slice(&whole), bytes_slice(&pieces)));
    }
    bytes_free(&whole);
    bytes_free(&pieces);
    return 0;
}
