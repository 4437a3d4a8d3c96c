#include "encoding.h"

#include "cli/base/console.h"
#include "common/utf8.h"

#include <errno.h>
#include <iconv.h>

enum { BYTES_JUDGED = 1024 };

static iconv_t open_converter(const char *to, const char *from, const char *name) {
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1 || !*name)
        die("unknown encoding '%s'; iconv -l lists the names", name);
    return converter;
}

/* Returns 0 or the reason for stopping, and moves both ends past what was converted. */
static int convert(iconv_t converter, slice *in, uint8_t **out, size_t *room) {
    return iconv(converter, (char **)&in->data, &in->size, (char **)out, room) == (size_t)-1 ? errno
                                                                                             : 0;
}

/* The size of the text once converted, or SIZE_MAX if it stops within a character. */
static size_t converted_size(iconv_t converter, slice in) {
    uint8_t scratch[32], *out = scratch;
    size_t room = sizeof scratch;
    return convert(converter, &in, &out, &room) == EINVAL ? SIZE_MAX : sizeof scratch - room;
}

encoding encoding_named(const char *name) {
    if (strcasecmp(name, "UTF-8") == 0 || strcasecmp(name, "UTF8") == 0) return (encoding){0};
    iconv_t writer = open_converter(name, "UTF-8", name),
            reader = open_converter("UTF-8", name, name);
    converted_size(writer, slice_of("A")); /* which takes any byte-order mark out of the way */
    encoding e = {name, converted_size(writer, slice_of("A"))};
    for (size_t byte = 0; byte < 256 && e.unit == 1; byte++)
        if (converted_size(reader, (slice){&(uint8_t){(uint8_t)byte}, 1}) == SIZE_MAX) e.unit = 0;
    if (e.unit != 1 && e.unit != 2 && e.unit != 4) e.unit = 0;
    iconv_close(writer);
    iconv_close(reader);
    return e;
}

typedef struct {
    size_t units, ascii, newlines, alphabetic, ideographic;
    bool has_controls;
} utf16_survey;

static utf16_survey survey_utf16(slice bytes, size_t high_at) {
    utf16_survey s = {.units = bytes.size / 2};
    for (size_t i = 0; i < s.units; i++) {
        unsigned unit = bytes.data[2 * i + high_at] * 256U + bytes.data[2 * i + 1 - high_at];
        s.has_controls |= unit < ' ' && (unit < '\t' || unit > '\r') && unit != '\033';
        s.ascii += unit < 0x80;
        s.newlines += unit == '\n';
        s.alphabetic += unit < 0x900;
        s.ideographic += (unit >= 0x2000 && unit < 0x3100) || (unit >= 0x4E00 && unit < 0xE000) ||
                         unit >= 0xFF00;
    }
    return s;
}

/* Text in an alphabet has small code units. Ideographs look like pairs of ASCII letters, so those
 * count only in bytes that have whole newlines and are not UTF-8. */
static bool is_plainly_utf16(slice bytes, size_t high_at) {
    utf16_survey s = survey_utf16(bytes, high_at);
    if (s.has_controls || s.ascii == 0 || s.units < (s.newlines > 0 ? 3 : 4)) return false;
    if (5 * s.alphabetic >= 4 * s.units) return true;
    return s.newlines > 0 && s.units >= 8 && 20 * (s.alphabetic + s.ideographic) >= 19 * s.units &&
           !utf8_is_valid(bytes.data, bytes.size - utf8_unfinished(bytes.data, bytes.size));
}

static encoding guess_encoding(source *s) {
    while (source_ahead(s).size < BYTES_JUDGED && source_look_further(s, LOOK_AHEAD / 2, false) > 0)
        continue;
    slice bytes = source_ahead(s);
    bytes.size = min_size(bytes.size, BYTES_JUDGED);
    if (!memchr(bytes.data, 0, bytes.size) || (s->ended && bytes.size % 2 != 0))
        return (encoding){0};
    if (is_plainly_utf16(bytes, 1)) return (encoding){"UTF-16LE", 2};
    return is_plainly_utf16(bytes, 0) ? (encoding){"UTF-16BE", 2} : (encoding){0};
}

encoding detect_encoding(source *s, const encoding *declared, bool may_guess) {
    static const struct {
        const char *mark;
        encoding marks;
    } known[] = {{"\xEF\xBB\xBF", {NULL, 0, 3}},
                 {"\xFF\xFE\0\0", {"UTF-32LE", 4, 4}},
                 {"\0\0\xFE\xFF", {"UTF-32BE", 4, 4}},
                 {"\xFF\xFE", {"UTF-16LE", 2, 2}},
                 {"\xFE\xFF", {"UTF-16BE", 2, 2}}};
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        if (!source_begins_with(s,
                                (slice){(const uint8_t *)known[i].mark, known[i].marks.mark_size}))
            continue;
        source_consume(s, known[i].marks.mark_size);
        return known[i].marks;
    }
    return declared ? *declared : may_guess ? guess_encoding(s) : (encoding){0};
}

uint64_t size_in_file(const encoding *e, slice decoded) {
    if (e->unit == 0) return decoded.size;
    uint64_t characters = 0, astral = 0;
    for (size_t at = 0; at < decoded.size; at++) {
        characters += !utf8_is_continuation(decoded.data[at]);
        astral += decoded.data[at] >= 0xF0;
    }
    return (characters + (e->unit == 2 ? astral : 0)) * e->unit;
}

typedef struct {
    source base;
    iconv_t converter;
    size_t unit;
    bool *had_faults;
    uint8_t decoded[LOOK_AHEAD];
    size_t size, taken;
} decoder;

/* Decodes what is at hand. A character that is cut short waits for the rest, unless none can come.
 */
static void decode_ahead(decoder *d) {
    static const uint8_t replacement[] = {0xEF, 0xBF, 0xBD};
    source *below = d->base.below;
    uint8_t *out = d->decoded;
    size_t room = sizeof d->decoded;
    for (slice in; (in = source_ahead(below)).size > 0 && room >= 16;) {
        int stop = convert(d->converter, &in, &out, &room);
        source_consume(below, source_ahead(below).size - in.size);
        if (stop == 0 || stop == E2BIG || room < sizeof replacement) break;
        if (!below->ended && (stop == EINVAL || in.size < d->unit)) break;
        source_consume(below, min_size(d->unit, in.size));
        out = mempcpy(out, replacement, sizeof replacement);
        room -= sizeof replacement;
        *d->had_faults = true;
    }
    /* Some converters hold a letter back in case an accent follows. */
    if (below->ended && source_ahead(below).size == 0)
        iconv(d->converter, NULL, NULL, (char **)&out, &room);
    d->size = (size_t)(out - d->decoded);
    d->taken = 0;
}

static ssize_t read_decoded(source *self, uint8_t *out, size_t room, bool may_wait) {
    decoder *d = (decoder *)self;
    while (d->taken == d->size) {
        decode_ahead(d);
        if (d->size > 0) break;
        bool had_ended = self->below->ended;
        ssize_t got = source_look_further(self->below, LOOK_AHEAD, may_wait);
        if (got == READ_WOULD_WAIT || had_ended) return got;
    }
    size_t size = min_size(room, d->size - d->taken);
    memcpy(out, d->decoded + d->taken, size);
    d->taken += size;
    return (ssize_t)size;
}

static void close_decoder(source *self) {
    iconv_close(((decoder *)self)->converter);
}

source *decoding_source(source *below, const encoding *e, bool *had_faults) {
    decoder *d = source_new(sizeof *d, (source){read_decoded, close_decoder, below});
    d->converter = open_converter("UTF-8", e->name, e->name);
    d->unit = max_size(e->unit, 1);
    d->had_faults = had_faults;
    return &d->base;
}
