/* From a str's code points to bytes that the library can search, and from its offsets back.
 *
 * The bytes are UTF-8, but for lone surrogates, which UTF-8 cannot spell. Each must stay one unit
 * that equals only itself and is no part of a word:
 *
 * - If no pattern has one, it need only match nothing, and becomes the invalid byte 0xFF.
 * - Otherwise the surrogates move to a block of unassigned code points that no pattern uses, their
 *   *stand-ins*. What the text itself has in that block can match nothing, and becomes 0xFF.
 * - An exact search does not count units, so there the surrogates can be their own stand-ins, three
 *   invalid bytes each. That serves even patterns that leave no block free.
 *
 * Either way a code point has exactly one byte that is not a continuation byte. Nothing here needs
 * the GIL.
 */
#ifndef HAYFORK_PYTHON_CODE_POINTS_H
#define HAYFORK_PYTHON_CODE_POINTS_H

#include "base.h"

enum { FIRST_SURROGATE = 0xD800, SURROGATE_COUNT = 0x800, NO_STAND_INS = 0 };

typedef struct {
    Py_UCS4 stand_ins; /* the first of the block */
    bool is_dna;       /* units are bytes, so all that is not ASCII becomes 0xFF */
} spelling_rules;

static inline bool is_surrogate(Py_UCS4 code) {
    return code - FIRST_SURROGATE < SURROGATE_COUNT;
}

/* Writes at most UTF8_MAX_SIZE bytes for each code point, and returns their number. */
size_t spell_code_points(spelling_rules rules, const Py_UCS4 *codes, size_t count, uint8_t *out);

enum { INDEX_BLOCK = 64 }; /* bytes */

/* Turns offsets into code points, in any order and each in constant time. It is filled only as far
 * as it is asked, so a text without hits costs nothing. */
typedef struct {
    const uint8_t *text;
    size_t *before_block; /* code points; room for one more than the text's whole blocks */
    size_t blocks_known;  /* starts at 0 */
} code_point_index;

size_t code_points_before(code_point_index *index, size_t offset);

#endif
