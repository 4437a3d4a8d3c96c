#include "load.h"

#include "cli/base/console.h"
#include "common/utf8.h"
#include "repeats.h"
#include "spellings.h"

typedef struct {
    pattern_catalog *catalog;
    const pattern_rules *rules;
    const encoding *declared;
    repeat_table unnamed;
    const char *file; /* the one being read */
} loader;

/* ---- One pattern ---- */

/* Adds a pattern that has no name, unless it is a repeat. Returns whether it did. */
static bool add_unnamed(loader *l, slice given, slice spelling) {
    if (spelling.size == 0) {
        l->catalog->has_empty = true;
        return false;
    }
    if (l->rules->is_hex) spelling = bytes_from_hex(l->catalog, spelling);
    if (!repeats_note_if_new(&l->unnamed, l->catalog, spelling)) return false;

    catalog_add(l->catalog, given, spelling);
    return true;
}

/* ---- Arguments ---- */

static slice without_mark(slice text) {
    size_t size = strlen(UTF8_MARK);
    if (text.size < size || memcmp(text.data, UTF8_MARK, size) != 0) return text;
    return (slice){.data = text.data + size, .size = text.size - size};
}

/* Trimming must not make a pattern that the search would refuse. */
static slice trimmed_if_long_enough(const pattern_rules *rules, slice text, slice trimmed) {
    size_t units = trimmed.size;
    if (!rules->units_are_bytes) units = utf8_count_units(trimmed.data, trimmed.size);
    return units >= rules->fewest_units ? trimmed : text;
}

/* These two take the affix off only if `rule` is the one that it has. */
static slice trim_mark(const pattern_rules *rules, slice text, affix_rule rule) {
    if (rules->leading_mark != rule) return text;
    return trimmed_if_long_enough(rules, text, without_mark(text));
}

static slice trim_cr(const pattern_rules *rules, slice text, affix_rule rule) {
    if (rules->final_cr != rule) return text;
    return trimmed_if_long_enough(rules, text, without_last(text, '\r'));
}

static void take_argument_pattern(loader *l, slice given) {
    const pattern_rules *rules = l->rules;
    size_t first_spelling = l->catalog->searched.count;
    slice longest = trim_cr(rules, trim_mark(rules, given, AFFIX_DROPPED), AFFIX_DROPPED);
    if (!add_unnamed(l, given, longest)) return;

    slice unmarked = trim_mark(rules, longest, AFFIX_OPTIONAL);
    slice shorter[] = {trim_cr(rules, longest, AFFIX_OPTIONAL), unmarked,
                       trim_cr(rules, unmarked, AFFIX_OPTIONAL)};
    for (size_t i = 0; i < COUNT_OF(shorter); i++) {
        if (shorter[i].size == 0)
            l->catalog->has_empty = true;
        else if (shorter[i].size < longest.size)
            catalog_add_spelling(l->catalog, shorter[i]);
    }

    if (rules->adds_normal_forms) add_normal_forms(l->catalog, first_spelling);
}

/* As in grep, what follows the last newline is a pattern even if it is empty. */
static void load_argument(loader *l, const char *argument) {
    slice rest = slice_of(argument);
    while (l->rules->newline_separates && memchr(rest.data, '\n', rest.size))
        take_argument_pattern(l, take_until(&rest, '\n'));
    take_argument_pattern(l, rest);
}

/* ---- Files ---- */

static void take_file_pattern(void *context, slice pattern, slice name) {
    loader *l = context;
    if (pattern.size == 0 && l->rules->syntax == PATTERNS_SEQUENCES)
        die("%s: record '%.*s' has no letters", l->file, (int)name.size,
            name.size > 0 ? (const char *)name.data : "");

    size_t first_spelling = l->catalog->searched.count;
    if (name.size > 0)
        catalog_add(l->catalog, name, pattern);
    else
        add_unnamed(l, pattern, pattern);
    if (l->rules->adds_normal_forms) add_normal_forms(l->catalog, first_spelling);
}

static void decode_in_place(buffer *text, const encoding *declared) {
    input in;
    input_open_memory(&in, buffer_slice(text));
    input_begin(&in, &(input_rules){.declared = declared}, false);
    text->size = 0;
    for (ssize_t got;
         (got = source_read(in.text, buffer_reserve(text, LOOK_AHEAD), LOOK_AHEAD, true)) > 0;)
        text->size += (size_t)got;
    input_close(&in);
}

static buffer read_pattern_file(const loader *l) {
    const pattern_rules *rules = l->rules;
    size_t limit = HF_MAX_TOTAL_BYTES;
    const char *limit_name = "the limit for patterns";
    if (rules->memory_limit > 0 && rules->memory_limit < limit) {
        limit = rules->memory_limit;
        limit_name = "the memory limit";
    }

    buffer text = {0};
    bool decodes = !rules->reads_raw;
    input_rules reading = {.unpacks = decodes, .reads_marks = decodes, .guesses_utf16 = decodes};
    read_whole_file(l->file, &reading, limit, limit_name, &text);
    if (!decodes || rules->units_are_bytes || utf8_is_valid(text.data, text.size)) return text;

    /* --encoding is about the inputs, so it applies to a list only if that cannot be UTF-8. */
    if (l->declared && l->declared->name)
        decode_in_place(&text, l->declared);
    else
        warn("warning: %s: the patterns are not UTF-8, and will match only the same bytes; "
             "name their encoding and the input's with --encoding",
             l->file);
    return text;
}

static void load_file(loader *l, const char *name) {
    l->file = name;
    buffer text = read_pattern_file(l);
    catalog_adopt(l->catalog, text.data);

    size_t lines = hf_count_byte(text.data, text.size, '\n') + 1;
    repeats_expect(&l->unnamed, l->catalog, min_size(lines, HF_MAX_PATTERNS));
    split_pattern_file(text.data, text.size, l->rules->syntax, take_file_pattern, l);
}

void load_patterns(pattern_catalog *catalog, const pattern_rules *rules, const encoding *declared) {
    *catalog = (pattern_catalog){0};
    loader l = {.catalog = catalog, .rules = rules, .declared = declared};
    for (size_t i = 0; i < rules->sources.count; i++) {
        const pattern_source *given = &rules->sources.at[i];
        if (given->is_file)
            load_file(&l, given->text);
        else
            load_argument(&l, given->text);
    }
    repeats_free(&l.unnamed);
}
