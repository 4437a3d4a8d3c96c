/* Loads a list of text, a pattern a line. */
#include "loader.h"
#include "spellings.h"

void doubt_final_space(loader *l, slice line) {
    if (l->rules->syntax != PATTERNS_TIDIED || l->rules->is_hex || final_space(line) == 0) return;

    slice rest = line;
    while (final_space(rest) > 0) rest.size -= final_space(rest);
    doubt_pattern(l, rest.size > 0 ? WARN_ENTRY_ENDS_IN_SPACE : WARN_ENTRY_OF_SPACES, line);
}

/* Where files were joined, a line begins with a byte-order mark. A whole line of the input may have
 * one for the same reason, so then both spellings are searched for. */
static void add_marked_line(loader *l, slice line) {
    slice bare = line;
    while (begins_with(bare, UTF8_MARK)) bare = without_mark(bare);
    if (bare.size == 0) return;

    bool is_new = add_unnamed(l, bare, bare);
    if (l->rules->leading_mark != AFFIX_OPTIONAL) return;
    if (!is_new)
        add_unnamed(l, line, line);
    else if (repeats_note_if_new(&l->unnamed, l->catalog, line))
        catalog_add_spelling(l->catalog, line);
}

static void take_line(loader *l, slice line, bool may_have_marks) {
    size_t first_spelling = l->catalog->searched.count;
    if (may_have_marks && begins_with(line, UTF8_MARK))
        add_marked_line(l, line);
    else
        add_unnamed(l, line, line);
    if (l->rules->adds_normal_forms) add_normal_forms(l->catalog, first_spelling);

    doubt_final_space(l, line);
    if (may_have_marks && has_inner_mark(line)) doubt_pattern(l, WARN_ENTRY_HOLDS_MARK, line);
}

void load_text_list(loader *l, slice text) {
    pattern_syntax syntax = l->rules->syntax;
    bool may_have_marks = syntax == PATTERNS_TIDIED && has_mark(text);
    uint8_t line_end = line_end_of(text, syntax);
    while (text.size > 0) {
        slice line = take_until(&text, line_end);
        if (syntax == PATTERNS_TIDIED) line = without_last(line, '\r');
        if (line.size > 0 || syntax == PATTERNS_AS_GREP) take_line(l, line, may_have_marks);
    }
}
