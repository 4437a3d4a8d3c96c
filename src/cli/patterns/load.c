#include "load.h"

#include "cli/base/console.h"
#include "cli/base/whole_file.h"
#include "common/utf8.h"
#include "loader.h"
#include "long_list.h"
#include "sequence_file.h"
#include "spellings.h"

/* ---- Arguments ---- */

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
    if (rules->syntax == PATTERNS_SEQUENCES && !rules->reads_raw) {
        take_sequence_argument(l, given);
        return;
    }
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

static bool is_comment_line(const loader *l, slice line) {
    return l->rules->syntax == PATTERNS_SEQUENCES && trimmed(line).size > 0 &&
           without_comment(&l->notation, line).size == 0;
}

/* As in grep, what follows the last newline is a pattern even if it is empty. */
static void load_argument(loader *l, const char *argument) {
    slice rest = slice_of(argument);
    bool has_lines = l->rules->newline_separates && strchr(argument, '\n');
    for (bool is_last = false; !is_last;) {
        is_last = !has_lines || !memchr(rest.data, '\n', rest.size);
        slice line = is_last ? rest : take_until(&rest, '\n');
        if (!has_lines || !is_comment_line(l, line)) take_argument_pattern(l, line);
    }
}

/* ---- Files ---- */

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

static slice text_of(const loaded_text *loaded) {
    return (slice){.data = loaded->data, .size = loaded->size};
}

/* Returns false, having done nothing, if the text is not a long and regular list. */
static bool load_if_long(loader *l, slice text, bool needs_utf8, slice *spaced) {
    /* A long list finds its repeats by itself, so it cannot be mixed with other patterns. */
    const pattern_rules *rules = l->rules;
    if (rules->sources.count > 1 || rules->is_hex || rules->adds_normal_forms) return false;

    /* A heading that is no sequence is left to the reader that skips it. */
    if (rules->syntax == PATTERNS_SEQUENCES && begins_with_heading(&l->notation, text)) {
        slice rest = trimmed(text);
        if (!is_plain_sequence(&l->notation, take_any_line(&rest))) return false;
    }

    long_list_rules list = {.syntax = rules->syntax,
                            .notation = &l->notation,
                            .needs_utf8 = needs_utf8,
                            .threads = rules->threads};
    return load_long_list(l->catalog, text, &list, spaced);
}

/* The declared encoding is the inputs', so it applies to a list only if that is not UTF-8. */
static void take_as_other_encoding(const loader *l, loaded_text *loaded) {
    if (l->declared && l->declared->name)
        decode_again(loaded, l->file, l->declared);
    else
        warn_once(WARN_LIST_NOT_UTF8, "%s", l->file);
}

static void adopt_file(loader *l, const loaded_text *loaded) {
    pattern_syntax syntax = l->rules->syntax;
    slice text = text_of(loaded);
    bool cr_ends_lines = syntax == PATTERNS_SEQUENCES || line_end_of(text, syntax) == '\r';
    LIST_ADD(l->catalog->origins,
             (pattern_origin){.name = l->file, .text = text, .cr_ends_lines = cr_ends_lines});
    catalog_adopt(l->catalog, loaded->data);
}

static void load_file(loader *l, const char *name) {
    const pattern_rules *rules = l->rules;
    l->file = name;
    bool decodes = !rules->reads_raw;
    reading_rules reading = {.unpacks = decodes, .reads_marks = decodes, .guesses_utf16 = decodes};
    loaded_text loaded = read_whole_file(name, &reading, limit_for_files(rules));

    /* A long list checks its encoding as it goes, on several threads. */
    slice spaced = {0};
    bool needs_utf8 = decodes && !rules->units_are_bytes;
    bool is_loaded = load_if_long(l, text_of(&loaded), needs_utf8, &spaced);
    if (!is_loaded && needs_utf8 && !utf8_is_valid(loaded.data, loaded.size)) {
        take_as_other_encoding(l, &loaded);
        is_loaded = load_if_long(l, text_of(&loaded), false, &spaced);
    }
    adopt_file(l, &loaded);

    slice text = text_of(&loaded);
    if (mixes_line_ends(text, rules->syntax)) warn_once(WARN_LIST_HAS_CR_ENDS, "%s", name);
    doubt_list_slips(l, text);
    if (is_loaded) {
        doubt_final_space(l, spaced);
        if (rules->syntax == PATTERNS_SEQUENCES && begins_with_heading(&l->notation, text))
            doubt_pattern(l, WARN_LIST_HAS_HEADER, trimmed(text));
        return;
    }

    size_t lines = hf_count_byte(text.data, text.size, '\n') + 1;
    repeats_expect(&l->unnamed, l->catalog, min_size(lines, HF_MAX_PATTERNS));
    if (rules->syntax == PATTERNS_SEQUENCES)
        load_sequence_file(l, text);
    else
        load_text_list(l, text);
}

void load_patterns(pattern_catalog *catalog, const pattern_rules *rules, const encoding *declared) {
    *catalog = (pattern_catalog){0};
    loader l = {.catalog = catalog, .rules = rules, .declared = declared};
    if (rules->syntax == PATTERNS_SEQUENCES)
        l.notation = notation_for(rules->is_dna, rules->wildcard);

    for (size_t i = 0; i < rules->sources.count; i++) {
        const pattern_source *given = &rules->sources.at[i];
        if (given->is_file)
            load_file(&l, given->text);
        else
            load_argument(&l, given->text);
    }
    repeats_free(&l.unnamed);

    lengthen_shared_names(catalog, &l.whole_names);
    free(l.whole_names.at);
}
