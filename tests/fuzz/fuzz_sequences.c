/* The letters and faults of FASTA or FASTQ must not depend on how the bytes arrive. */
#include "files/sequences/sequence_blocks.h"
#include "files/trickle.h"
#include "fuzz.h"

static void read_blocks(slice bytes, size_t piece, byte_array *out) {
    trickle t;
    source *in = trickle_open(&t, bytes, piece);
    block_geometry geometry = {
        .own = 1 + bytes.size % 50, .behind = 8, .ahead = 20, .alignment = 1};
    sequence_reader reader = {
        .geometry = &geometry,
        .keeps_records = bytes.size & 1,
        .is_circular = bytes.size & 2,
        .mates = {.files = {{.in = in, .bare_name = "bare"}}},
    };

    block_store b = {0};
    while (!b.is_last) {
        require(sequence_reader_next(&reader, &b));
        require(b.from <= b.to && b.to <= b.text.size);
        require(bytes_append(out, (slice){.data = b.text.data + b.from, .size = b.to - b.from}));
        require(bytes_append(out, bytes_slice(&b.raw)));
    }
    require(bytes_append_string(out, t.shared.problem.text));

    store_free(&b);
    sequence_reader_free(&reader);
    trickle_close(&t, in);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    slice bytes = {.data = data, .size = size};
    byte_array whole = {0}, pieces = {0};
    read_blocks(bytes, SIZE_MAX, &whole);
    read_blocks(bytes, 1 + size % 5, &pieces);
    require(slices_equal(bytes_slice(&whole), bytes_slice(&pieces)));
    bytes_free(&whole);
    bytes_free(&pieces);
    return 0;
}
