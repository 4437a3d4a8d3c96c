/* What makes filtering linear in the worst case.
 *
 * A filter earns credit for each byte that it passes, and pays for each verification. When the
 * credit is gone it rests for a stretch, during which a slower but surer method searches. The
 * stretch doubles while the filter keeps failing soon after its rests.
 *
 * So the filter spends at most `earning` for each byte, plus one verification and one restart for
 * each rest. Rests are longer than the patterns, which makes those a constant for each byte too.
 */
#ifndef HAYFORK_BUDGET_H
#define HAYFORK_BUDGET_H

#include "common/compiler.h"

/* Costs are rough processor cycles. */
typedef struct {
    size_t earning;       /* for each byte */
    size_t most_credit;   /* enough for a few verifications in a row */
    size_t shortest_rest; /* bytes: long enough to repay a restart */
} budget_rules;

typedef struct {
    size_t credit;
    size_t doublings;    /* of the last rest */
    uint64_t paid_until; /* the offset up to which credit has been earned */
    uint64_t rest_until; /* an offset; 0 before the first rest */
} budget;

/* A cap, so that the filter is tried again when a long text changes character. */
enum { MOST_DOUBLINGS = 8 };

static inline budget budget_new(const budget_rules *rules) {
    return (budget){.credit = rules->most_credit};
}

static inline bool budget_is_resting(const budget *b, uint64_t offset) {
    return offset < b->rest_until;
}

/* Pays for a verification at `offset`. Returns false if that begins a rest. */
static inline bool budget_pay(budget *b, const budget_rules *rules, uint64_t offset, size_t cost) {
    size_t earned = minus(offset, b->paid_until) * rules->earning;
    b->credit = min_size(b->credit + earned, rules->most_credit);
    b->paid_until = max_size(b->paid_until, offset);

    if (cost <= b->credit) {
        b->credit -= cost;
        return true;
    }

    size_t last_rest = rules->shortest_rest << b->doublings;
    bool failed_soon = b->rest_until > 0 && minus(offset, b->rest_until) < last_rest;
    b->doublings = failed_soon ? min_size(b->doublings + 1, MOST_DOUBLINGS) : 0;
    b->rest_until = offset + (rules->shortest_rest << b->doublings);
    return false;
}

#endif
