/* The pattern is cut in two at a "critical" position: one around which no repetition is shorter
 * than the pattern's whole period. The later of its two greatest suffixes, under opposite orders of
 * the bytes, begins at such a position.
 *
 * The right part is matched first, and a mismatch there allows a shift past the bytes that matched.
 * A mismatch in the left part allows a shift by the period.
 */
#include "two_way.h"

#include "lib/base/bytes.h"

typedef struct {
    size_t start, period;
} suffix;

/* A mask that bytes are XORed with before they are compared. */
typedef enum { ASCENDING = 0, DESCENDING = 0xFF } byte_order;

/* The suffix that sorts last, and its period. A rival suffix is compared with the best so far, and
 * has `agreed` with it up to `at`. */
static suffix greatest_suffix(const uint8_t *pattern, size_t m, byte_order order) {
    suffix best = {.start = 0, .period = 1};
    size_t agreed = 0;
    for (size_t at = 1; at < m; at++) {
        uint8_t in_rival = pattern[at] ^ (uint8_t)order;
        uint8_t in_best = pattern[best.start + agreed] ^ (uint8_t)order;
        if (in_rival == in_best) {
            /* After a whole period, the rival is the suffix one period later. */
            agreed++;
            if (agreed == best.period) agreed = 0;
        } else if (in_rival < in_best) {
            /* It loses, and all that has been read of the best is one period. */
            best.period = at + 1 - best.start;
            agreed = 0;
        } else {
            /* It wins, and the search goes on from its second byte. */
            at -= agreed;
            best = (suffix){.start = at, .period = 1};
            agreed = 0;
        }
    }
    return best;
}

const uint8_t *hf_two_way_find(const uint8_t *text, size_t size, const uint8_t *pattern, size_t m) {
    assert(m > 0);
    suffix up = greatest_suffix(pattern, m, ASCENDING);
    suffix down = greatest_suffix(pattern, m, DESCENDING);
    suffix right = up.start > down.start ? up : down;
    size_t cut = right.start;

    /* Either the right part's period is the whole pattern's, or that is longer than both parts. */
    bool periodic = memcmp(pattern, pattern + right.period, cut) == 0;
    size_t jump = periodic ? right.period : max_size(cut, m - cut) + 1;

    size_t known = 0; /* bytes at this shift already known to match */
    for (size_t shift = 0; shift + m <= size;) {
        /* The right part. */
        size_t from = max_size(cut, known);
        size_t reached = from + common_prefix(text + shift + from, pattern + from, m - from);
        if (reached < m) {
            shift += reached - cut + 1;
            known = 0;
            continue;
        }

        /* The left part. */
        if (known >= cut || memcmp(text + shift + known, pattern + known, cut - known) == 0)
            return text + shift;
        shift += jump;
        known = periodic ? m - jump : 0;
    }
    return NULL;
}
