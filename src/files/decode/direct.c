#include "direct.h"

#include <strings.h>

/* Text is taken a group of code units at a time. Most groups are all ASCII, or all of one script.
 */
enum { GROUP = 16 };

typedef uint8_t byte_group __attribute__((vector_size(GROUP)));
typedef uint16_t half_group __attribute__((vector_size(GROUP)));
typedef uint16_t unit_group __attribute__((vector_size(2 * GROUP)));

#define IN_EACH_BYTE(value) (0x0101010101010101U * (value))
#define IN_EACH_UNIT(value) (0x0001000100010001U * (value))

static const page_entry replacement = {.text = {0xEF, 0xBF, 0xBD}, .size = 3};

/* The OR of a 16-byte vector's two halves. */
static inline uint64_t bits_of(const void *vector) {
    uint64_t halves[2];
    memcpy(halves, vector, sizeof halves);
    return halves[0] | halves[1];
}

/* ---- Code pages ---- */

/* False if a byte gives more than an entry holds. */
static bool learn_page(direct_decoder *d, iconv_t converter) {
    d->extends_ascii = true;
    for (unsigned byte = 0; byte <= UINT8_MAX; byte++) {
        lone_byte lone = convert_lone_byte(converter, (uint8_t)byte);
        if (lone.at_once.produced > DIRECT_BYTES_PER_UNIT) return false;

        page_entry *entry = &d->page[byte];
        memcpy(entry->text, lone.text, sizeof entry->text);
        entry->size = (uint8_t)lone.at_once.produced;
        d->is_invalid[byte] = entry->size == 0;
        if (d->is_invalid[byte]) *entry = replacement;
        if (byte < 0x80 && (entry->size != 1 || entry->text[0] != byte)) d->extends_ascii = false;
    }
    return true;
}

/* A whole entry is stored each time, and the next overwrites what was not text. */
static inline uint8_t *look_up(const direct_decoder *d, slice in, uint8_t *out, bool *had_faults) {
    bool is_faulty = false;
    for (size_t at = 0; at < in.size; at++) {
        uint8_t byte = in.data[at];
        memcpy(out, &d->page[byte], sizeof(page_entry));
        out += d->page[byte].size;
        is_faulty |= d->is_invalid[byte];
    }
    if (is_faulty) *had_faults = true;
    return out;
}

static uint8_t *decode_page(const direct_decoder *d, slice in, uint8_t *out, bool *had_faults) {
    bool extends_ascii = d->extends_ascii;
    for (; extends_ascii && in.size >= GROUP; in = slice_after(in, GROUP)) {
        if (UNLIKELY(bits_of(in.data) & IN_EACH_BYTE(0x80))) {
            out = look_up(d, (slice){.data = in.data, .size = GROUP}, out, had_faults);
        } else {
            memcpy(out, in.data, GROUP);
            out += GROUP;
        }
    }
    return look_up(d, in, out, had_faults);
}

/* ---- UTF-16 ---- */

enum { FIRST_HALVES = 0xD800, SECOND_HALVES = 0xDC00, HALF_BITS = 10, FIRST_ASTRAL = 0x10000 };

static inline uint32_t unit_at(const uint8_t *bytes, direct_kind kind) {
    uint16_t unit;
    memcpy(&unit, bytes, sizeof unit);
    return kind == DIRECT_UTF16BE ? __builtin_bswap16(unit) : unit;
}

static inline bool is_among(uint32_t unit, uint32_t halves) {
    return unit >> HALF_BITS == halves >> HALF_BITS;
}

bool direct_is_first_half(const direct_decoder *d, const uint8_t *unit) {
    return d->unit == 2 && is_among(unit_at(unit, d->kind), FIRST_HALVES);
}

bool direct_is_second_half(const direct_decoder *d, const uint8_t *unit) {
    return d->unit == 2 && is_among(unit_at(unit, d->kind), SECOND_HALVES);
}

static inline uint8_t continuation(uint32_t bits) {
    return (uint8_t)(0x80 | (bits & 0x3F));
}

/* Decodes the first character of *in, and takes it off. */
ALWAYS_INLINE uint8_t *decode_character(slice *in, uint8_t *out, direct_kind kind,
                                        bool *had_faults) {
    uint32_t code = unit_at(in->data, kind);
    *in = slice_after(*in, 2);
    if (code < 0x80) {
        *out++ = (uint8_t)code;
    } else if (code < 0x800) {
        *out++ = (uint8_t)(0xC0 | code >> 6);
        *out++ = continuation(code);
    } else if (!is_among(code, FIRST_HALVES) && !is_among(code, SECOND_HALVES)) {
        *out++ = (uint8_t)(0xE0 | code >> 12);
        *out++ = continuation(code >> 6);
        *out++ = continuation(code);
    } else if (is_among(code, FIRST_HALVES) && in->size > 0 &&
               is_among(unit_at(in->data, kind), SECOND_HALVES)) {
        uint32_t low_bits = unit_at(in->data, kind) - SECOND_HALVES;
        code = FIRST_ASTRAL + ((code - FIRST_HALVES) << HALF_BITS | low_bits);
        *in = slice_after(*in, 2);
        *out++ = (uint8_t)(0xF0 | code >> 18);
        *out++ = continuation(code >> 12);
        *out++ = continuation(code >> 6);
        *out++ = continuation(code);
    } else {
        memcpy(out, replacement.text, replacement.size);
        out += replacement.size;
        *had_faults = true;
    }
    return out;
}

/* For units below 0x800. In an alphabet, letters of two bytes alternate unpredictably with spaces
 * of one, so each unit is stored as two bytes and no branch depends on its size. */
static inline uint8_t *decode_alphabetic(half_group units, uint8_t *out) {
    half_group is_ascii = (half_group)(units >> 7 == 0);
    half_group two_bytes = 0x80C0 | units >> 6 | (units & 0x3F) << 8;
    half_group spellings = (units & is_ascii) | (two_bytes & ~is_ascii);
    half_group sizes = 2 - (is_ascii & 1);
    for (size_t i = 0; i < GROUP / 2; i++) {
        uint16_t spelling = spellings[i];
        memcpy(out, &spelling, sizeof spelling);
        out += sizes[i];
    }
    return out;
}

ALWAYS_INLINE half_group load_units(const uint8_t *bytes, direct_kind kind) {
    half_group units;
    memcpy(&units, bytes, sizeof units);
    return kind == DIRECT_UTF16BE ? units << 8 | units >> 8 : units;
}

ALWAYS_INLINE void narrow_ascii(const uint8_t *bytes, uint8_t *out, direct_kind kind) {
    unit_group units;
    memcpy(&units, bytes, sizeof units);
    if (kind == DIRECT_UTF16BE) units >>= 8;
    byte_group ascii = __builtin_convertvector(units, byte_group);
    memcpy(out, &ascii, sizeof ascii);
}

ALWAYS_INLINE uint8_t *decode_utf16(slice in, uint8_t *out, direct_kind kind, bool *had_faults) {
    while (in.size >= sizeof(unit_group)) {
        half_group first = load_units(in.data, kind), second = load_units(in.data + GROUP, kind);
        half_group either = first | second;
        uint64_t bits = bits_of(&either);
        slice after = slice_after(in, sizeof(unit_group));

        if ((bits & ~IN_EACH_UNIT(0x7F)) == 0) {
            narrow_ascii(in.data, out, kind);
            out += GROUP;
            in = after;
        } else if ((bits & ~IN_EACH_UNIT(0x7FF)) == 0) {
            out = decode_alphabetic(second, decode_alphabetic(first, out));
            in = after;
        } else {
            while (in.size > after.size) out = decode_character(&in, out, kind, had_faults);
        }
    }
    while (in.size > 0) out = decode_character(&in, out, kind, had_faults);
    return out;
}

/* ---- Either ---- */

static bool is_called(const encoding *e, const char *name, const char *short_name) {
    return strcasecmp(e->name, name) == 0 || strcasecmp(e->name, short_name) == 0;
}

void direct_init(direct_decoder *d, const encoding *e, iconv_t converter) {
    d->unit = e->unit;
    if (is_called(e, "UTF-16LE", "UTF16LE"))
        d->kind = DIRECT_UTF16LE;
    else if (is_called(e, "UTF-16BE", "UTF16BE"))
        d->kind = DIRECT_UTF16BE;
    else if (e->unit == 1 && learn_page(d, converter))
        d->kind = DIRECT_CODE_PAGE;
    else
        d->kind = DIRECT_NONE;
}

size_t direct_decode(const direct_decoder *d, slice in, uint8_t *out, bool *had_faults) {
    assert(d->kind != DIRECT_NONE && in.size % d->unit == 0);
    const uint8_t *end;
    if (d->kind == DIRECT_UTF16LE)
        end = decode_utf16(in, out, DIRECT_UTF16LE, had_faults);
    else if (d->kind == DIRECT_UTF16BE)
        end = decode_utf16(in, out, DIRECT_UTF16BE, had_faults);
    else
        end = decode_page(d, in, out, had_faults);
    return (size_t)(end - out);
}
