/* "Translation" rewrites patterns and text so that units which match are equal bytes: case is
 * folded, and DNA letters become codes. It happens a cache-sized batch at a time, ahead of any
 * engine. So no engine knows about case, and no pattern is expanded into its spellings. */
#ifndef HAYFORK_TRANSLATE_H
#define HAYFORK_TRANSLATE_H

#include "lib/base/offset_map.h"
#include "lib/matcher/matcher.h"

/* Folding turns at worst two bytes into three, and three into one. */
enum { FOLD_SHRINKAGE = 3 };

/* The most bytes that `size` bytes can become. */
static inline size_t translated_bound(const hf_matcher *matcher, size_t size) {
    return matcher->translation == TRANSLATE_UNICODE ? size + size / 2 : size;
}

/* The reverse: this many bytes are sure to fit in `room`. */
static inline size_t translatable_into(const hf_matcher *matcher, size_t room) {
    return matcher->translation == TRANSLATE_UNICODE ? room / 3 * 2 : room;
}

/* Where translated bytes will stand in their text, for noting changes of size. */
typedef struct {
    offset_map *map;
    uint64_t at;
} translation_log;

/* Returns the translated size. `log` may be NULL. */
size_t hf_translate(const hf_matcher *matcher, const uint8_t *text, size_t size, uint8_t *out,
                    const translation_log *log);

#endif
