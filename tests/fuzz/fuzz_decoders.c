/* Unpacking and decoding must not depend on how the bytes arrive, and what is packed comes back. */
#include "cli/input/codec.h"
#include "cli/input/encoding.h"
#include "cli/input/unpack.h"
#include "fuzz.h"

/* Returns whether it read to a clean end. */
static bool read_all(slice bytes, size_t piece, bool decodes, buffer *out) {
    source_status status = {0};
    size_t threads = 1;
    bool had_faults = false;
    source *s = unpack_if_packed(trickle_source(bytes, piece, &status), &threads);
    encoding e = decodes ? detect_encoding(s, NULL, true) : (encoding){0};
    if (e.name) s = decoding_source(s, &e, &had_faults);
    ssize_t got = 1;
    while (out->size < MIB && (got = source_read(s, buffer_reserve(out, 999), 999, true)) > 0)
        out->size += (size_t)got;
    source_free(s);
    return got == READ_END;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    buffer whole = {0}, pieces = {0}, packed = {0};
    if (read_all((slice){data, size}, SIZE_MAX, true, &whole)) {
        require(read_all((slice){data, size}, 1 + size % 3, true, &pieces));
        require(slices_equal(buffer_slice(&whole), buffer_slice(&pieces)));
    }
    gzip_pack((slice){data, size / 2}, &packed);
    gzip_pack((slice){data + size / 2, size - size / 2}, &packed);
    whole.size = 0;
    require(read_all(buffer_slice(&packed), 1 + size % 23, false, &whole));
    require(slices_equal(buffer_slice(&whole), (slice){data, size}));
    buffer_free(&whole);
    buffer_free(&pieces);
    buffer_free(&packed);
    return 0;
}
