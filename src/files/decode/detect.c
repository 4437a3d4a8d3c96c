#include "detect.h"

#include "common/utf8.h"

/* ---- Byte-order marks ---- */

typedef struct {
    signature bytes;
    encoding encoding;
} byte_order_mark;

/* UTF-32LE's mark begins with UTF-16LE's, so it comes first. */
static const byte_order_mark marks[] = {
    {.bytes = SIGNATURE("\xEF\xBB\xBF")},
    {.bytes = SIGNATURE("\xFF\xFE\0\0"), .encoding = {.name = "UTF-32LE", .unit = 4}},
    {.bytes = SIGNATURE("\0\0\xFE\xFF"), .encoding = {.name = "UTF-32BE", .unit = 4}},
    {.bytes = SIGNATURE("\xFF\xFE"), .encoding = {.name = "UTF-16LE", .unit = 2}},
    {.bytes = SIGNATURE("\xFE\xFF"), .encoding = {.name = "UTF-16BE", .unit = 2}},
};

enum { ANY_UNIT = 0 };

static const byte_order_mark *find_mark(source *s, size_t unit) {
    for (const byte_order_mark *mark = marks; mark < marks + COUNT_OF(marks); mark++) {
        if (unit != ANY_UNIT && mark->encoding.unit != unit) continue;
        if (source_begins_with(s, &mark->bytes)) return mark;
    }
    return NULL;
}

/* ---- UTF-16 without a mark ---- */

enum { BYTES_JUDGED = 1024 };

/* The evidence needed, in code units and in percent of them. */
enum { LEAST_UNITS = 4, LEAST_UNITS_WITH_NEWLINE = 3, LEAST_UNITS_OF_IDEOGRAPHS = 8 };
enum { LEAST_PERCENT_ALPHABETIC = 80, LEAST_PERCENT_WITH_IDEOGRAPHS = 95 };

/* Bytes past ASCII that must be parts of characters, for each that is not, in UTF-8. */
enum { LEAST_SOUND_PER_STRAY = 3 };

typedef enum { HIGH_BYTE_FIRST, LOW_BYTE_FIRST } byte_order;

typedef struct {
    size_t units, ascii, newlines, alphabetic, ideographic;
    bool has_controls;
} utf16_survey;

/* Latin, Greek, Cyrillic, Hebrew, Arabic and the other scripts before Devanagari. */
static bool is_alphabetic(unsigned unit) {
    return unit < 0x900;
}

/* Punctuation and kana; Han, Hangul and surrogates; full-width forms. */
static bool is_ideographic(unsigned unit) {
    return (unit >= 0x2000 && unit < 0x3100) || (unit >= 0x4E00 && unit < 0xE000) || unit >= 0xFF00;
}

static bool is_foreign_to_text(unsigned unit) {
    return unit < ' ' && (unit < '\t' || unit > '\r') && unit != '\033';
}

static utf16_survey survey_utf16(slice bytes, byte_order order) {
    utf16_survey survey = {.units = bytes.size / 2};
    for (size_t i = 0; i < survey.units; i++) {
        unsigned first = bytes.data[2 * i], second = bytes.data[2 * i + 1];
        unsigned unit = order == HIGH_BYTE_FIRST ? first << 8 | second : second << 8 | first;
        survey.has_controls |= is_foreign_to_text(unit);
        survey.ascii += unit < 0x80;
        survey.newlines += unit == '\n';
        survey.alphabetic += is_alphabetic(unit);
        survey.ideographic += is_ideographic(unit);
    }
    return survey;
}

/* A few stray bytes do not make UTF-8 anything else. In UTF-16, most bytes past ASCII are stray. */
static bool is_mostly_utf8(slice bytes) {
    size_t size = bytes.size - utf8_unfinished(bytes.data, bytes.size), stray = 0, sound = 0;
    for (size_t at = 0; at < size;) {
        utf8_unit unit = utf8_decode(bytes.data + at, size - at);
        if (unit.code >= UTF8_INVALID)
            stray++;
        else if (unit.size > 1)
            sound += unit.size;
        at += unit.size;
    }
    return stray * LEAST_SOUND_PER_STRAY <= sound;
}

/* Text in an alphabet has small code units. Ideographs look like pairs of ASCII letters, or like
 * UTF-8's letters, so those count only in bytes that have whole newlines and are not UTF-8. */
static bool is_plainly_utf16(slice bytes, byte_order order) {
    utf16_survey s = survey_utf16(bytes, order);
    size_t least_units = s.newlines > 0 ? LEAST_UNITS_WITH_NEWLINE : LEAST_UNITS;
    if (s.has_controls || s.ascii == 0 || s.units < least_units) return false;
    if (100 * s.alphabetic >= LEAST_PERCENT_ALPHABETIC * s.units) return true;

    if (s.newlines == 0 || s.units < LEAST_UNITS_OF_IDEOGRAPHS) return false;
    if (100 * (s.alphabetic + s.ideographic) < LEAST_PERCENT_WITH_IDEOGRAPHS * s.units)
        return false;
    return !is_mostly_utf8(bytes);
}

static bool has_byte(slice bytes, uint8_t byte) {
    return bytes.size > 0 && memchr(bytes.data, byte, bytes.size);
}

/* A slow pipe's first line must not be held up for the sake of a guess. Less than a line can be:
 * and UTF-16LE's newline is not whole without its second byte. */
static patience patience_after(slice bytes) {
    if (!has_byte(bytes, '\n')) return MAY_WAIT;
    bool is_half_a_newline = bytes.size % 2 != 0 && bytes.data[bytes.size - 1] == '\n' &&
                             bytes.size > 1 && bytes.data[bytes.size - 2] == 0 &&
                             is_plainly_utf16(bytes, LOW_BYTE_FIRST);
    return is_half_a_newline ? MAY_WAIT : MUST_NOT_WAIT;
}

static encoding guess_encoding(source *s) {
    const encoding utf8 = {0};
    while (source_ahead(s).size < BYTES_JUDGED)
        if (source_look_further(s, LOOK_AHEAD / 2, patience_after(source_ahead(s))) <= 0) break;

    slice bytes = source_ahead(s);
    bytes.size = min_size(bytes.size, BYTES_JUDGED);
    if (!has_byte(bytes, 0)) return utf8;
    if (s->state != SOURCE_OPEN && bytes.size % 2 != 0) return utf8;

    if (is_plainly_utf16(bytes, LOW_BYTE_FIRST)) return (encoding){.name = "UTF-16LE", .unit = 2};
    if (is_plainly_utf16(bytes, HIGH_BYTE_FIRST)) return (encoding){.name = "UTF-16BE", .unit = 2};
    return utf8;
}

/* ---- Deciding ---- */

static detection obey_mark(source *s, const byte_order_mark *mark, const reading_rules *rules) {
    detection found = {.encoding = mark->encoding, .mark_size = mark->bytes.size};
    if (!found.encoding.name && rules->keeps_utf8_mark) found.mark_size = 0;
    source_consume(s, found.mark_size);
    return found;
}

/* A converter that takes the mark off must see it, but offsets still have to count it. */
static detection obey_declaration(source *s, const encoding *declared) {
    detection found = {.encoding = *declared};
    if (declared->takes_mark && find_mark(s, declared->unit)) found.mark_size = declared->unit;
    return found;
}

detection detect_encoding(source *s, const reading_rules *rules) {
    const byte_order_mark *mark = rules->reads_marks ? find_mark(s, ANY_UNIT) : NULL;
    if (mark) return obey_mark(s, mark, rules);
    if (rules->declared) return obey_declaration(s, rules->declared);
    if (rules->reads_marks && rules->guesses_utf16)
        return (detection){.encoding = guess_encoding(s)};
    return (detection){0};
}
