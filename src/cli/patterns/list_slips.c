/* Warns of entries in a list of text that have more in them than their author is likely to know.
 * Only the list's beginning is looked at, so the cost does not grow with its length. */
#include "common/utf8.h"
#include "loader.h"

#include <utf8proc.h>

enum {
    BYTES_SAMPLED = 64 << 10,
    FIRST_NON_ASCII = 0x80,
    NO_BREAK = 0xA0,
    NON_JOINER = 0x200C,
    JOINER = 0x200D,
    BYTE_ORDER_MARK = 0xFEFF /* has its own rules; above it are the tags that end emoji flags */
};

/* ---- Invisible characters ---- */

static bool is_invisible(uint32_t code) {
    if (code < FIRST_NON_ASCII || code >= BYTE_ORDER_MARK) return false;
    utf8proc_category_t kind = utf8proc_category((utf8proc_int32_t)code);
    return kind == UTF8PROC_CATEGORY_CF || kind == UTF8PROC_CATEGORY_ZS ||
           kind == UTF8PROC_CATEGORY_ZL || kind == UTF8PROC_CATEGORY_ZP;
}

/* Other scripts and emoji need such characters inside a word, and joiners even at its end. */
static bool has_stray_invisible(slice entry) {
    bool has_invisible = false, has_other_script = false;
    for (size_t at = 0; at < entry.size;) {
        if (entry.data[at] < FIRST_NON_ASCII) {
            at++;
            continue;
        }
        utf8_unit unit = utf8_decode(entry.data + at, entry.size - at);
        bool is_first = at == 0;
        at += unit.size;
        bool is_last = at == entry.size;

        if (unit.code == NO_BREAK && !is_first) continue; /* fair, or warned of as a final space */
        if (!is_invisible(unit.code)) {
            has_other_script = true;
            continue;
        }
        if ((is_first || is_last) && unit.code != JOINER && unit.code != NON_JOINER) return true;
        has_invisible = true;
    }
    return has_invisible && !has_other_script;
}

/* ---- Spaces and quotes ---- */

static bool is_indented(slice entry) {
    return (entry.data[0] == ' ' || entry.data[0] == '\t') && final_space(entry) == 0;
}

static bool has_any_of(slice text, const char *signs) {
    for (; *signs; signs++)
        if (memchr(text.data, *signs, text.size)) return true;
    return false;
}

static bool is_quoted(slice entry) {
    return entry.size > 2 && begins_with(entry, "\"") && ends_with(entry, "\"");
}

/* ---- The list ---- */

typedef struct {
    size_t entries, quoted, indented;
    slice first;
    slice after_one_space, indented_word; /* the first such entries */
} list_census;

static void count_entry(list_census *census, slice entry) {
    if (census->entries++ == 0) census->first = entry;
    if (is_quoted(entry)) census->quoted++;
    if (!is_indented(entry)) return;

    census->indented++;
    slice bare = trimmed(entry);
    bool has_one_space = entry.data[0] == ' ' && bare.size + 1 == entry.size;
    if (has_one_space && !census->after_one_space.data) census->after_one_space = entry;
    if (!has_any_of(bare, " \t") && !census->indented_word.data) census->indented_word = entry;
}

/* Code is indented on purpose, and by more than one space. */
static void doubt_indents(loader *l, const list_census *census, slice sample) {
    slice entry = census->after_one_space;
    if (!entry.data && 2 * census->indented <= census->entries) entry = census->indented_word;
    if (entry.data && !has_any_of(sample, ";{}(=*"))
        doubt_pattern(l, WARN_ENTRY_BEGINS_WITH_SPACE, entry);
}

void doubt_list_slips(loader *l, slice text) {
    if (l->rules->syntax != PATTERNS_TIDIED || l->rules->is_hex) return;

    list_census census = {0};
    uint8_t line_end = line_end_of(text, PATTERNS_TIDIED);
    slice rest = text;
    while (rest.size > 0 && text.size - rest.size < BYTES_SAMPLED) {
        slice entry = without_mark(without_last(take_until(&rest, line_end), '\r'));
        if (entry.size == 0) continue;
        count_entry(&census, entry);
        if (has_stray_invisible(entry)) doubt_pattern(l, WARN_ENTRY_HOLDS_INVISIBLE, entry);
    }

    doubt_indents(l, &census, slice_before(text, text.size - rest.size));
    if (census.entries > 0 && census.quoted == census.entries)
        doubt_pattern(l, WARN_ENTRIES_QUOTED, census.first);
}
