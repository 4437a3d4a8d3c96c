#include "glob.h"

#include "common/utf8.h"

#include <utf8proc.h>

static uint32_t take_character(slice *text) {
    utf8_unit unit = utf8_decode(text->data, text->size);
    *text = slice_after(*text, unit.size);
    return unit.code;
}

static bool take_prefix(slice *text, const char *prefix) {
    size_t size = strlen(prefix);
    if (text->size < size || memcmp(text->data, prefix, size) != 0) return false;
    *text = slice_after(*text, size);
    return true;
}

/* ---- Classes, such as [:alpha:] ---- */

#define CATEGORY(name) (1U << UTF8PROC_CATEGORY_##name)
#define CATEGORIES(first, last) (2 * CATEGORY(last) - CATEGORY(first))
#define LETTERS (CATEGORIES(LU, LO) | CATEGORIES(ND, NL))
#define SIGNS (CATEGORIES(MN, ME) | CATEGORIES(NO, SO))

struct character_class {
    const char *name;
    const char *ascii;   /* ranges, as pairs of first and last */
    uint32_t categories; /* past ASCII: Unicode's general categories, as bits */
};

static const character_class classes[] = {
    {.name = "alnum", .ascii = "09AZaz", .categories = LETTERS},
    {.name = "alpha", .ascii = "AZaz", .categories = LETTERS},
    {.name = "blank", .ascii = "\t\t  ", .categories = CATEGORY(ZS)},
    {.name = "cntrl", .ascii = "\x01\x1F\x7F\x7F", .categories = CATEGORIES(ZL, CC)},
    {.name = "digit", .ascii = "09"},
    {.name = "graph", .ascii = "!~", .categories = LETTERS | SIGNS},
    {.name = "lower", .ascii = "az", .categories = CATEGORY(LL)},
    {.name = "print", .ascii = " ~", .categories = LETTERS | SIGNS | CATEGORY(ZS)},
    {.name = "punct", .ascii = "!/:@[`{~", .categories = SIGNS},
    {.name = "space", .ascii = "\t\r  ", .categories = CATEGORIES(ZS, ZP)},
    {.name = "upper", .ascii = "AZ", .categories = CATEGORY(LU) | CATEGORY(LT)},
    {.name = "xdigit", .ascii = "09AFaf"},
};

bool is_in_class(const character_class *set, uint32_t code) {
    if (code >= UTF8_INVALID) return false;
    if (code >= 0x80) return set->categories >> utf8proc_category((int32_t)code) & 1;
    for (const char *range = set->ascii; *range; range += 2)
        if (code >= (uint8_t)range[0] && code <= (uint8_t)range[1]) return true;
    return false;
}

/* Takes "[:name:]" off the front, if that is there. */
static bool take_class_name(slice *pattern, slice *name) {
    slice rest = *pattern;
    if (!take_prefix(&rest, "[:")) return false;
    *name = (slice){.data = rest.data};
    while (name->size < rest.size && rest.data[name->size] >= 'a' && rest.data[name->size] <= 'z')
        name->size++;

    rest = slice_after(rest, name->size);
    if (!take_prefix(&rest, ":]")) return false;
    *pattern = rest;
    return true;
}

const character_class *class_named(slice name) {
    for (const character_class *set = classes; set < classes + COUNT_OF(classes); set++)
        if (slices_equal(name, slice_of(set->name))) return set;
    return NULL;
}

/* ---- Bracket expressions ---- */

/* Takes "[.x.]" or "[=x=]", both of which stand for x where characters sort by their codes. */
static bool take_quoted(slice *pattern, const char *open, const char *close, uint32_t *code) {
    slice rest = *pattern;
    if (!take_prefix(&rest, open) || rest.size == 0) return false;
    *code = take_character(&rest);
    if (!take_prefix(&rest, close)) return false;
    *pattern = rest;
    return true;
}

static uint32_t take_member(slice *pattern) {
    uint32_t code;
    if (take_quoted(pattern, "[.", ".]", &code) || take_quoted(pattern, "[=", "=]", &code))
        return code;
    if (pattern->size > 1) take_prefix(pattern, "\\");
    return take_character(pattern);
}

/* Takes a member or a range of them, and returns whether that holds the character. */
static bool take_range(slice *pattern, uint32_t code) {
    uint32_t first = take_member(pattern), last = first;
    bool is_range = pattern->size >= 2 && pattern->data[0] == '-' && pattern->data[1] != ']';
    if (is_range) {
        take_prefix(pattern, "-");
        last = take_member(pattern);
    }
    return first <= code && code <= last;
}

/* `pattern` starts after the '['. If no ']' closes it, that '[' is an ordinary character. */
static bool take_brackets(slice *pattern, uint32_t code) {
    slice rest = *pattern;
    bool is_negated = take_prefix(&rest, "!") || take_prefix(&rest, "^");
    bool holds = false;

    /* A ']' that comes first is a member. */
    while (rest.size > 0) {
        slice name;
        if (take_class_name(&rest, &name)) {
            const character_class *set = class_named(name);
            if (!set) return false;
            holds |= is_in_class(set, code);
        } else {
            holds |= take_range(&rest, code);
        }

        if (take_prefix(&rest, "]")) {
            *pattern = rest;
            return holds != is_negated;
        }
    }
    return code == '[';
}

/* ---- Whole patterns ---- */

/* Takes what stands for one character off the pattern, and returns whether it matches. */
static bool take_one(slice *pattern, uint32_t code) {
    if (pattern->size == 0) return false;
    uint32_t wanted = take_character(pattern);
    switch (wanted) {
    case '?': return true;
    case '[': return take_brackets(pattern, code);
    case '\\': return pattern->size > 0 && take_character(pattern) == code;
    default: return wanted == code;
    }
}

/* After a mismatch, the latest '*' takes one more character. Earlier ones never need to: whatever
 * they could take, it can. So the time is at most the product of the two lengths. */
bool glob_matches(slice pattern, slice name) {
    bool has_star = false;
    slice after_star = {0}, left_by_star = {0};
    for (;;) {
        if (pattern.size > 0 && pattern.data[0] == '*') {
            has_star = true;
            pattern = after_star = slice_after(pattern, 1);
            left_by_star = name;
            continue;
        }
        if (name.size == 0) return pattern.size == 0;
        if (take_one(&pattern, take_character(&name))) continue;

        if (!has_star) return false;
        take_character(&left_by_star);
        pattern = after_star;
        name = left_by_star;
    }
}
