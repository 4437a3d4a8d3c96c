/* The letters and faults of FASTA or FASTQ must not depend on how the bytes arrive. */
#include "cli/input/sequence_blocks.h"
#include "fuzz.h"

static void read_all(slice bytes, size_t piece, buffer *out) {
    source_status status = {0};
    source *in = trickle_source(bytes, piece, &status);
    sequence_reader reader = {{8, 20, '\n'}, bytes.size & 1, bytes.size & 2, {{in, "bare"}}};
    block b = {0};
    while (!b.is_last) {
        sequence_reader_next(&reader, &b);
        require(b.from <= b.to && b.to <= b.text.size);
        put_bytes(out, b.text.data + b.from, b.to - b.from);
        put_slice(out, buffer_slice(&b.raw));
    }
    put_string(out, status.problem);
    block_free(&b);
    sequence_reader_free(&reader);
    source_free(in);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    buffer whole = {0}, pieces = {0};
    read_all((slice){data, size}, SIZE_MAX, &whole);
    read_all((slice){data, size}, 1 + size % 5, &pieces);
    require(slices_equal(buffer_slice(&whole), buffer_slice(&pieces)));
    buffer_free(&whole);
    buffer_free(&pieces);
    return 0;
}
