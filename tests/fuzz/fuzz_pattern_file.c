/* Whatever a list, table or FASTA file holds, its patterns are not empty, fit the room for them and
 * hold no line end. Their names and every fault have a place in the file, whose lines stay put. */
#include "cli/patterns/sequence_file.h"
#include "fuzz.h"

typedef struct {
    slice text, spare;
} file_memory;

static bool is_within(slice part, slice whole) {
    size_t offset = (uintptr_t)part.data - (uintptr_t)whole.data;
    return offset <= whole.size && part.size <= whole.size - offset;
}

static void check_entry(void *context, const sequence_entry *entry) {
    const file_memory *file = context;
    require(entry->letters.size > 0 && entry->label.size > 0);
    require(is_within(entry->letters, file->text) || is_within(entry->letters, file->spare));
    require(!memchr(entry->letters.data, '\n', entry->letters.size));
    require(!entry->is_named || is_within(entry->label, file->text));
}

static void check_column(void *context, slice cell, size_t column) {
    slice text = ((const file_memory *)context)->text;
    require(is_within(cell, text) && column < text.size);
}

static void check_doubt(void *context, warning_kind kind, slice text) {
    (void)kind;
    require(is_within(text, ((const file_memory *)context)->text));
}

static size_t count_lines(const uint8_t *text, size_t size) {
    size_t count = 0;
    for (size_t at = 0; at < size; at++) count += text[at] == '\n';
    return count;
}

static void read_as(notation n, const uint8_t *data, size_t size) {
    uint8_t *copy = NEW(uint8_t, size), *spare = NEW(uint8_t, size);
    memcpy(copy, data, size);
    file_memory file = {.text = {copy, size}, .spare = {spare, size}};
    entry_reader reader = {.notation = &n,
                           .take = check_entry,
                           .doubt = check_doubt,
                           .doubt_column = check_column,
                           .context = &file,
                           .spare = spare};

    if (!read_sequence_file(&reader, file.text))
        require(reader.fault.size > 0 && is_within((slice){reader.fault_at, 0}, file.text));
    require(count_lines(copy, size) == count_lines(data, size));

    buffer_free(&reader.fault);
    free(copy);
    free(spare);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    read_as(notation_for(true, 0), data, size);
    read_as(notation_for(false, 0), data, size);
    read_as(notation_for(size % 2 == 0, (uint8_t) "#,\"I-"[size % 5]), data, size);
    return 0;
}
