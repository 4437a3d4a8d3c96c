#include "files/hits.h"

#define LOWER(letter) ((letter) - 'A' + 'a')
#define BECOMES(from, to) [from] = (to), [LOWER(from)] = LOWER(to)
#define PAIR(a, b) BECOMES(a, b), BECOMES(b, a)

/* The complements of IUPAC letters. Any other byte, S, W and N among them, has 0 and is its own. */
static const uint8_t complements[UINT8_MAX + 1] = {
    PAIR('A', 'T'), PAIR('C', 'G'), PAIR('R', 'Y'),    PAIR('K', 'M'),
    PAIR('B', 'V'), PAIR('D', 'H'), BECOMES('U', 'A'),
};

void write_reverse_complement(slice letters, uint8_t *out) {
    for (size_t i = 0; i < letters.size; i++) {
        uint8_t letter = letters.data[letters.size - 1 - i];
        out[i] = complements[letter] ? complements[letter] : letter;
    }
}
