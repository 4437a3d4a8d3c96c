/* The pattern is cut at a critical position. The right part is matched first, and a mismatch there
 * allows a shift past it; a mismatch in the left part allows a shift by the period. */
#include "two_way.h"

#include "lib/base/bytes.h"

typedef struct {
    size_t start, period;
} suffix;

/* The suffix that sorts last, with the order of bytes reversed if `flip` is 0xFF. */
static suffix greatest_suffix(const uint8_t *pattern, size_t m, uint8_t flip) {
    suffix best = {0, 1};
    for (size_t at = 1, agreed = 0; at < m; at++) {
        int difference = (pattern[at] ^ flip) - (pattern[best.start + agreed] ^ flip);
        if (difference == 0) {
            agreed = agreed + 1 == best.period ? 0 : agreed + 1;
            continue;
        }
        if (difference < 0) {
            best.period = at + 1 - best.start;
        } else {
            at -= agreed;
            best = (suffix){at, 1};
        }
        agreed = 0;
    }
    return best;
}

const uint8_t *hf_two_way_find(const uint8_t *text, size_t size, const uint8_t *pattern, size_t m) {
    suffix up = greatest_suffix(pattern, m, 0), down = greatest_suffix(pattern, m, 0xFF);
    suffix right = up.start > down.start ? up : down;
    size_t cut = right.start;
    bool periodic = memcmp(pattern, pattern + right.period, cut) == 0;
    size_t jump = periodic ? right.period : max_size(cut, m - cut) + 1;
    size_t known = 0; /* bytes at this shift already known to match */
    for (size_t shift = 0; shift + m <= size;) {
        size_t from = max_size(cut, known);
        size_t reached = from + common_prefix(text + shift + from, pattern + from, m - from);
        if (reached < m) {
            shift += reached - cut + 1;
            known = 0;
            continue;
        }
        if (known >= cut || memcmp(text + shift + known, pattern + known, cut - known) == 0)
            return text + shift;
        shift += jump;
        known = periodic ? m - jump : 0;
    }
    return NULL;
}
