#include "files/hits.h"

#define LOWER(letter) ((letter) - 'A' + 'a')
#define BECOMES(from, to) [from] = (to), [LOWER(from)] = LOWER(to)
#define PAIR(a, b) BECOMES(a, b), BECOMES(b, a)

#define SHARED_PAIRS PAIR('C', 'G'), PAIR('R', 'Y'), PAIR('K', 'M'), PAIR('B', 'V'), PAIR('D', 'H')

/* The complements of IUPAC letters. Any other byte, S, W and N among them, has 0 and is its own. */
static const uint8_t complements_by_pairing[][UINT8_MAX + 1] = {
    [PAIRS_WITH_T] = {SHARED_PAIRS, PAIR('A', 'T'), BECOMES('U', 'A')},
    [PAIRS_WITH_U] = {SHARED_PAIRS, PAIR('A', 'U'), BECOMES('T', 'A')},
};

static bool is_t_or_u(uint8_t letter) {
    return letter == 'T' || letter == 'U' || letter == 't' || letter == 'u';
}

static base_pairing pairing_shown_by(uint8_t letter) {
    return letter == 'U' || letter == 'u' ? PAIRS_WITH_U : PAIRS_WITH_T;
}

/* A newline follows each record in a block. */
base_pairing pairing_at(const block *b, const hf_hit *hit) {
    const uint8_t *text = b->text;
    for (size_t at = hit->start; at < hit->end; at++)
        if (is_t_or_u(text[at])) return pairing_shown_by(text[at]);

    size_t left = hit->start, right = hit->end;
    for (size_t step = 0; step < PAIRING_CONTEXT; step++) {
        bool has_left = left > 0 && text[left - 1] != '\n';
        bool has_right = right < b->size && text[right] != '\n';
        if (!has_left && !has_right) break;
        if (has_left && is_t_or_u(text[--left])) return pairing_shown_by(text[left]);
        if (has_right && is_t_or_u(text[right++])) return pairing_shown_by(text[right - 1]);
    }
    return PAIRS_WITH_T;
}

void write_other_strand(slice letters, base_pairing pairing, uint8_t *out) {
    const uint8_t *complements = complements_by_pairing[pairing];
    for (size_t i = 0; i < letters.size; i++) {
        uint8_t letter = letters.data[letters.size - 1 - i];
        out[i] = complements[letter] ? complements[letter] : letter;
    }
}
