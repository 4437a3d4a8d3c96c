/* Gathers evidence from the non-ASCII bytes of a text. */
#ifndef HAYFORK_FILES_CHARACTERS_H
#define HAYFORK_FILES_CHARACTERS_H

#include "files/doubts.h"

static inline bool has_seen_enough(const character_evidence *seen, size_t units) {
    return seen->is_binary || seen->valid + seen->invalid >= units;
}

/* Looks at the units that start in b->text[from, to), until it has seen enough for `units`. Returns
 * where it stopped. */
size_t gather_characters(character_evidence *seen, const accented_letters *letters, const block *b,
                         size_t from, size_t to, size_t units);

#endif
