#include "load.h"

#include "cli/base/console.h"
#include "cli/base/whole_file.h"
#include "common/utf8.h"
#include "long_list.h"
#include "repeats.h"
#include "spellings.h"

#define UTF8_MARK "\xEF\xBB\xBF" /* the byte-order mark, U+FEFF */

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
    return slice_after(text, size);
}

/* Trimming must not make a pattern that the search would refuse. */
static slice trimmed_if_long_enough(const pattern_rules *rules, slice text, slice trimmed) {
    size_t units = trimmed.size;
    if (!rules->units_are_bytes) units = utf8_count_units(trimmed.data, trimmed.size);
    return units >= rules->fewest_units ? trimmed : text;
}

static slice trim_mark(const pattern_rules *rules, slice text) {
    return trimmed_if_long_enough(rules, text, without_mark(text));
}

static slice trim_cr(const pattern_rules *rules, slice text) {
    return trimmed_if_long_enough(rules, text, without_last(text, '\r'));
}

static void take_argument_pattern(loader *l, slice given) {
    const pattern_rules *rules = l->rules;
    if (rules->leading_mark == AFFIX_KEPT && without_mark(given).size < given.size)
        l->catalog->seeks_mark = true;

    size_t first_spelling = l->catalog->searched.count;
    slice longest = given;
    if (rules->leading_mark == AFFIX_DROPPED) longest = trim_mark(rules, longest);
    if (rules->final_cr == AFFIX_DROPPED) longest = trim_cr(rules, longest);
    if (!add_unnamed(l, given, longest)) return;

    /* Optional affixes give more spellings: without the CR, without the mark, and without both. */
    bool cr_is_optional = rules->final_cr == AFFIX_OPTIONAL;
    slice unmarked = rules->leading_mark == AFFIX_OPTIONAL ? trim_mark(rules, longest) : longest;
    slice shorter[] = {cr_is_optional ? trim_cr(rules, longest) : longest, unmarked,
                       cr_is_optional ? trim_cr(rules, unmarked) : unmarked};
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

static void decode_again(loaded_text *text, const char *name, const encoding *declared) {
    loaded_text raw = *text;
    input_spec input = {
        .kind = INPUT_MEMORY, .name = name, .memory = {.data = raw.data, .size = raw.size}};
    if (!read_whole_text(&input, &(reading_rules){.declared = declared}, SIZE_MAX, text))
        die("%s: %s", name, text->problem.text);
    free(raw.data);
}

static size_limit limit_for_files(const pattern_rules *rules) {
    if (rules->memory_limit > 0 && rules->memory_limit < HF_MAX_TOTAL_BYTES)
        return (size_limit){.bytes = rules->memory_limit, .name = "the memory limit"};
    return (size_limit){.bytes = HF_MAX_TOTAL_BYTES, .name = "the limit for patterns"};
}

static loaded_text read_pattern_file(const loader *l) {
    const pattern_rules *rules = l->rules;
    bool decodes = !rules->reads_raw;
    reading_rules reading = {.unpacks = decodes, .reads_marks = decodes, .guesses_utf16 = decodes};
    loaded_text text = read_whole_file(l->file, &reading, limit_for_files(rules));
    if (!decodes || rules->units_are_bytes || utf8_is_valid(text.data, text.size)) return text;

    /* The declared encoding is the inputs', so it applies to a list only if that is not UTF-8. */
    if (l->declared && l->declared->name)
        decode_again(&text, l->file, l->declared);
    else
        warn("warning: %s: the patterns are not UTF-8, and will match only the same bytes; "
             "name their encoding and the input's with --encoding",
             l->file);
    return text;
}

static void load_file(loader *l, const char *name) {
    l->file = name;
    loaded_text text = read_pattern_file(l);
    catalog_adopt(l->catalog, text.data);

    /* A long list finds its repeats by itself, so it cannot be mixed with other patterns. */
    const pattern_rules *rules = l->rules;
    bool is_plain = rules->sources.count == 1 && !rules->is_hex && !rules->adds_normal_forms;
    slice all = {.data = text.data, .size = text.size};
    if (is_plain && load_long_list(l->catalog, all, rules->syntax, rules->threads)) return;

    size_t lines = hf_count_byte(text.data, text.size, '\n') + 1;
    repeats_expect(&l->unnamed, l->catalog, min_size(lines, HF_MAX_PATTERNS));
    split_pattern_file(text.data, text.size, rules->syntax, take_file_pattern, l);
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
