#include "catalog.h"

#include "cli/base/console.h"
#include "entries.h"

#include <assert.h>

/* Writes out the labels that were so far implied by the spellings. */
static void list_labels(pattern_catalog *catalog) {
    if (catalog->labels.count > 0) return;
    for (size_t i = 0; i < catalog->searched.count; i++)
        LIST_ADD(catalog->labels, spelling_text(catalog, i));
}

static void append_spelling(pattern_catalog *catalog, slice spelling) {
    assert(spelling.size > 0);
    if (catalog->searched.count == HF_MAX_PATTERNS)
        die("there are more patterns than the limit of %u", HF_MAX_PATTERNS);

    LIST_ADD(catalog->searched, (hf_pattern){.data = spelling.data, .size = spelling.size});
    if (has_several_spellings(catalog))
        LIST_ADD(catalog->label_of, (uint32_t)catalog->labels.count - 1);
}

void catalog_add(pattern_catalog *catalog, slice label, slice spelling) {
    bool is_own_label = label.data == spelling.data && label.size == spelling.size;
    if (!is_own_label || catalog->labels.count > 0) {
        list_labels(catalog);
        LIST_ADD(catalog->labels, label);
    }
    append_spelling(catalog, spelling);
}

bool catalog_add_spelling(pattern_catalog *catalog, slice spelling) {
    assert(catalog->searched.count > 0);
    size_t last_label = label_count(catalog) - 1;
    for (size_t i = catalog->searched.count; i > 0 && label_index(catalog, i - 1) == last_label;
         i--)
        if (slices_equal(spelling_text(catalog, i - 1), spelling)) return false;

    list_labels(catalog);
    if (!has_several_spellings(catalog))
        for (uint32_t i = 0; i < catalog->searched.count; i++) LIST_ADD(catalog->label_of, i);
    append_spelling(catalog, spelling);
    return true;
}

void catalog_adopt(pattern_catalog *catalog, uint8_t *memory) {
    LIST_ADD(catalog->storage, memory);
}

static size_t line_number(const pattern_origin *origin, size_t offset) {
    slice text = origin->text;
    size_t line = 1 + hf_count_byte(text.data, offset, '\n');
    for (size_t at = 0; origin->cr_ends_lines && at < offset; at++)
        if (text.data[at] == '\r' && !begins_with(slice_after(text, at), "\r\n")) line++;
    return line;
}

bool put_place(buffer *out, const pattern_catalog *catalog, const uint8_t *at) {
    for (size_t i = 0; i < catalog->origins.count; i++) {
        const pattern_origin *origin = &catalog->origins.at[i];
        size_t offset = (uintptr_t)at - (uintptr_t)origin->text.data;
        if (offset > origin->text.size) continue;

        put_format(out, "%s:%zu", origin->name, line_number(origin, offset));
        return true;
    }
    return false;
}

void put_pattern_name(buffer *out, const pattern_catalog *catalog, slice label) {
    if (put_place(out, catalog, label.data)) put_string(out, ": ");
    int quoted = quoted_size(label);
    put_format(out, "pattern '%.*s%s'", quoted, label.data,
               (size_t)quoted < label.size ? "..." : "");
}

void catalog_free(pattern_catalog *catalog) {
    free(catalog->origins.at);
    for (size_t i = 0; i < catalog->storage.count; i++) free(catalog->storage.at[i]);
    free(catalog->storage.at);
    free(catalog->searched.at);
    free(catalog->labels.at);
    free(catalog->label_of.at);
}
