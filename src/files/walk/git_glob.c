#include "git_glob.h"

#include "glob.h"

static bool take_byte(slice *text, uint8_t byte) {
    if (text->size == 0 || text->data[0] != byte) return false;
    *text = slice_after(*text, 1);
    return true;
}

/* Takes a byte that stands for itself, escaped or not. False if the pattern ends before it. */
static bool take_literal(slice *pattern, uint8_t *byte) {
    take_byte(pattern, '\\');
    if (pattern->size == 0) return false;
    *byte = pattern->data[0];
    *pattern = slice_after(*pattern, 1);
    return true;
}

/* A byte of the path, and its other case if that is to match too. */
typedef struct {
    uint8_t itself, twin;
} path_byte;

static path_byte path_byte_of(uint8_t byte, case_rule letter_case) {
    uint8_t lower = lower_ascii(byte);
    bool has_twin = letter_case == CASE_IS_IGNORED && lower >= 'a' && lower <= 'z';
    return (path_byte){.itself = byte, .twin = has_twin ? byte ^ ('a' - 'A') : byte};
}

/* ---- Bracket expressions ---- */

typedef enum { MEMBER_HOLDS, MEMBER_LACKS, MEMBER_IS_MALFORMED } member_answer;

/* Takes "[:name:]" off the front, if that is there. */
static bool take_class_name(slice *pattern, slice *name) {
    slice rest = *pattern;
    if (!take_byte(&rest, '[') || !take_byte(&rest, ':')) return false;
    const uint8_t *close = memchr(rest.data, ']', rest.size);
    if (!close || close == rest.data || close[-1] != ':') return false;

    size_t size = (size_t)(close - rest.data);
    *name = (slice){.data = rest.data, .size = size - 1};
    *pattern = slice_after(rest, size + 1);
    return true;
}

/* Takes a class, a byte or a range of bytes. */
static member_answer take_member(slice *pattern, path_byte byte) {
    slice name;
    if (take_class_name(pattern, &name)) {
        const character_class *set = class_named(name);
        if (!set) return MEMBER_IS_MALFORMED;
        bool holds =
            byte.itself < 0x80 && (is_in_class(set, byte.itself) || is_in_class(set, byte.twin));
        return holds ? MEMBER_HOLDS : MEMBER_LACKS;
    }

    uint8_t first;
    if (!take_literal(pattern, &first)) return MEMBER_IS_MALFORMED;
    uint8_t last = first;
    if (pattern->size >= 2 && pattern->data[1] != ']' && take_byte(pattern, '-')) {
        if (!take_literal(pattern, &last)) return MEMBER_IS_MALFORMED;
        if (last < first) last = first; /* git has matched `first` before it sees the range */
    }

    bool holds =
        (first <= byte.itself && byte.itself <= last) || (first <= byte.twin && byte.twin <= last);
    return holds ? MEMBER_HOLDS : MEMBER_LACKS;
}

/* `pattern` starts after the '['. A ']' that comes first is a member. */
static bool take_brackets(slice *pattern, path_byte byte) {
    bool is_negated = take_byte(pattern, '!') || take_byte(pattern, '^');
    bool holds = false;
    do {
        member_answer answer = take_member(pattern, byte);
        if (answer == MEMBER_IS_MALFORMED) return false;
        holds |= answer == MEMBER_HOLDS;
    } while (!take_byte(pattern, ']'));
    return holds != is_negated;
}

/* ---- Whole patterns ---- */

/* Takes what stands for one byte off the pattern, and returns whether it matches. */
static bool take_one(slice *pattern, path_byte byte) {
    if (take_byte(pattern, '?')) return byte.itself != '/';
    if (take_byte(pattern, '[')) return byte.itself != '/' && take_brackets(pattern, byte);

    uint8_t wanted;
    return take_literal(pattern, &wanted) && (wanted == byte.itself || wanted == byte.twin);
}

/* What follows a wildcard, and what the wildcard has so far left of the path. */
typedef struct {
    bool is_set;
    slice pattern, path;
} fallback;

/* False if the path has only one part. */
static bool drop_first_part(slice *path) {
    size_t size = path->size;
    return take_until(path, '/').size < size;
}

/* The star takes one more byte, and then all at which a letter that follows it would fail. False
 * if it has all of its part already. */
static bool lengthen(fallback *star) {
    const uint8_t *at = star->path.data, *end = at + star->path.size;
    if (at == end || *at == '/') return false;
    at++;

    /* The end of the pattern needs the end of the part, as a slash does. */
    uint8_t next = star->pattern.size > 0 ? lower_ascii(star->pattern.data[0]) : '/';
    if (next != '?' && next != '[' && next != '\\')
        while (at < end && *at != '/' && lower_ascii(*at) != next) at++;
    star->path = (slice){.data = at, .size = (size_t)(end - at)};
    return true;
}

/* After a mismatch the latest star takes one more byte of its part, or else the latest double star
 * takes one more part. Earlier ones never need to: whatever they could take, those can. So nothing
 * recurses, and no pattern takes exponential time. */
bool git_glob_matches(slice pattern, slice path, case_rule letter_case) {
    const uint8_t *pattern_start = pattern.data;
    fallback star = {0}, double_star = {0};
    for (;;) {
        const uint8_t *stars = pattern.data;
        if (take_byte(&pattern, '*')) {
            bool spans_parts = false;
            while (take_byte(&pattern, '*'))
                spans_parts = stars == pattern_start || stars[-1] == '/';
            if (spans_parts && pattern.size == 0) return true;

            slice rest = pattern;
            bool needs_a_part = take_byte(&rest, '\\'); /* as git has it for an escaped slash */
            if (spans_parts && take_byte(&rest, '/')) {
                if (needs_a_part && !drop_first_part(&path)) return false;
                pattern = rest;
                double_star = (fallback){.is_set = true, .pattern = pattern, .path = path};
                star.is_set = false;
            } else {
                star = (fallback){.is_set = true, .pattern = pattern, .path = path};
            }
            continue;
        }

        if (path.size == 0 && pattern.size == 0) return true;
        if (path.size > 0 && take_one(&pattern, path_byte_of(path.data[0], letter_case))) {
            path = slice_after(path, 1);
        } else if (star.is_set && lengthen(&star)) {
            pattern = star.pattern;
            path = star.path;
        } else if (double_star.is_set && drop_first_part(&double_star.path)) {
            pattern = double_star.pattern;
            path = double_star.path;
            star.is_set = false;
        } else {
            return false;
        }
    }
}
