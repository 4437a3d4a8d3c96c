#include "translate.h"

#include "common/unicode.h"

/* After the vector kernel stops early, this many bytes go by table before it is tried again. */
enum { TABLE_STRETCH = 16 };

/* A unit of one byte is ASCII or invalid. Returns the folded size. */
static size_t fold_unit(const uint8_t *bytes, utf8_unit unit, uint8_t *out) {
    if (unit.size > 1) return unicode_write_folded(bytes, unit, out);
    *out = ascii_fold(*bytes);
    return 1;
}

/* The plain method folds each unit by Unicode's tables. A vector kernel does the commonest scripts
 * far faster, and stops at any unit that it does not know, so the two take turns. */
static size_t fold_unicode(const hf_matcher *matcher, const uint8_t *text, size_t size,
                           uint8_t *out, const translation_log *log) {
    const kernels *simd = matcher->simd;
    size_t (*fold)(const uint8_t *, size_t, uint8_t *) =
        matcher->seeks_only_ascii ? simd->fold_to_ascii : simd->fold_common;

    size_t read = 0, written = 0;
    size_t by_table_until = 1; /* the kernel looks one byte back, so it cannot go first */
    while (read < size) {
        if (read >= by_table_until && size - read >= simd->vector_bytes + FOLD_LOOK_AHEAD) {
            size_t folded = fold(text + read, size - read, out + written);
            read += folded;
            written += folded;
            by_table_until = read + (folded < TABLE_STRETCH ? TABLE_STRETCH : 1);
        }

        assert(read < size);
        utf8_unit unit = utf8_decode(text + read, size - read);
        size_t new_size = fold_unit(text + read, unit, out + written);
        read += unit.size;
        written += new_size;
        if (new_size != unit.size && log)
            offset_map_add(log->map, log->at + written, unit.size, new_size);
    }
    return written;
}

size_t hf_translate(const hf_matcher *matcher, const uint8_t *text, size_t size, uint8_t *out,
                    const translation_log *log) {
    switch (matcher->translation) {
    case TRANSLATE_NOTHING: memcpy(out, text, size); break;
    case TRANSLATE_ASCII: matcher->simd->fold_ascii(text, size, out); break;
    case TRANSLATE_UNICODE: return fold_unicode(matcher, text, size, out, log);
    case TRANSLATE_DNA:
        matcher->simd->encode_dna(text, size, matcher->options.separator, out);
        break;
    }
    return size;
}
