/* Loads the patterns of --dna and --seq. */
#include "cli/base/console.h"
#include "loader.h"
#include "sequence_file.h"

/* The library refuses what is not DNA, but for --seq it would search for any bytes. */
static void check_letters(loader *l, const sequence_entry *entry) {
    const notation *n = &l->notation;
    if (n->is_dna || is_plain_sequence(n, entry->letters)) return;

    if (resembles_expression(n, entry->letters)) {
        buffer name = {0};
        put_pattern_name(&name, l->catalog, entry->label);
        die("%s: classes, repeats and anchors are not supported; list each variant, or let a "
            "letter match any other with --wildcard, as in --wildcard X NXS",
            buffer_string(&name));
    }
    doubt_pattern(l, WARN_ENTRY_NOT_LETTERS, entry->label);
}

static void take_sequence(void *context, const sequence_entry *entry) {
    loader *l = context;
    check_letters(l, entry);
    if (!entry->is_named) {
        add_unnamed(l, entry->label, entry->letters);
        return;
    }

    catalog_add(l->catalog, entry->label, entry->letters);
    if (entry->whole_name.size > 0)
        LIST_ADD(l->whole_names,
                 (whole_name){.label = label_count(l->catalog) - 1, .text = entry->whole_name});
}

static uint8_t *new_storage(loader *l, size_t size) {
    uint8_t *memory = NEW(uint8_t, size);
    catalog_adopt(l->catalog, memory);
    return memory;
}

/* What has no letters is left as it is, to be refused. */
void take_sequence_argument(loader *l, slice given) {
    const notation *n = &l->notation;
    slice typed = without_comment(n, given);
    sequence_entry entry = {.letters = tidy_sequence(n, typed, new_storage(l, typed.size)),
                            .label = given};
    if (entry.letters.size == 0) entry.letters = given;

    if (is_plain_sequence(n, entry.letters) && may_join_words(n, typed))
        doubt_pattern(l, WARN_NAME_JOINED, given);
    take_sequence(l, &entry);
}

static void doubt_column(void *context, slice cell, size_t column) {
    const loader *l = context;
    buffer place = {0};
    put_place(&place, l->catalog, cell.data);
    warn_once(WARN_COLUMN_UNUSED, "%s: column %zu", buffer_string(&place), column + 1);
    buffer_free(&place);
}

void load_sequence_file(loader *l, slice text) {
    entry_reader reader = {.notation = &l->notation,
                           .take = take_sequence,
                           .doubt = doubt_pattern,
                           .doubt_column = doubt_column,
                           .context = l,
                           .spare = new_storage(l, text.size)};
    if (read_sequence_file(&reader, text)) return;

    buffer place = {0};
    put_place(&place, l->catalog, reader.fault_at);
    die("%s: %s", buffer_string(&place), buffer_string(&reader.fault));
}
