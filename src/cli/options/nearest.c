#include "nearest.h"

#include "cli/base/console.h"
#include "flags.h"

enum {
    LONGEST_NAME = 40,  /* no flag is near to anything longer */
    LETTERS_A_SLIP = 3, /* a guess may assume one slip in this many letters */
    SHORTEST_PART = 4   /* fewer letters are within too many names */
};

typedef LIST_OF(const char *) name_list;

static bool is_listed(const flag *f) {
    return f->name && f->help;
}

/* Edit distance in which swapping two neighbours is one slip too (optimal string alignment). */
static size_t slips_between(slice a, slice b) {
    assert(a.size <= LONGEST_NAME && b.size <= LONGEST_NAME);
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= a.size; i++) cost[i][0] = i;
    for (size_t j = 0; j <= b.size; j++) cost[0][j] = j;

    for (size_t i = 1; i <= a.size; i++) {
        for (size_t j = 1; j <= b.size; j++) {
            size_t least = min_size(cost[i - 1][j], cost[i][j - 1]) + 1;
            least = min_size(least, cost[i - 1][j - 1] + (a.data[i - 1] != b.data[j - 1]));
            bool is_swap =
                i > 1 && j > 1 && a.data[i - 1] == b.data[j - 2] && a.data[i - 2] == b.data[j - 1];
            cost[i][j] = is_swap ? min_size(least, cost[i - 2][j - 2] + 1) : least;
        }
    }
    return cost[a.size][b.size];
}

/* A part of a name, as "case" is of "ignore-case", is as near as one slip. */
static size_t distance_to(const flag *f, slice typed) {
    slice name = slice_of(f->name);
    if (typed.size >= SHORTEST_PART && memmem(name.data, name.size, typed.data, typed.size))
        return 1;
    return slips_between(typed, name);
}

static name_list names_nearest_to(slice typed) {
    name_list names = {0};
    if (typed.size > LONGEST_NAME) return names;

    size_t least = typed.size / LETTERS_A_SLIP;
    for (const flag *f = flags; f < flags + flag_count; f++) {
        if (!is_listed(f)) continue;
        size_t distance = distance_to(f, typed);
        if (distance > least) continue;

        if (distance < least) names.count = 0;
        least = distance;
        LIST_ADD(names, f->name);
    }
    return names;
}

static name_list names_beginning_with(slice typed) {
    name_list names = {0};
    if (typed.size == 0) return names;
    for (const flag *f = flags; f < flags + flag_count; f++)
        if (is_listed(f) && strncmp(f->name, (const char *)typed.data, typed.size) == 0)
            LIST_ADD(names, f->name);
    return names;
}

/* Such as "; did you mean --a, --b or --c?". */
static void put_question(buffer *out, name_list names) {
    put_string(out, "; did you mean ");
    for (size_t i = 0; i < names.count; i++) {
        if (i > 0) put_string(out, i + 1 < names.count ? ", " : " or ");
        put_format(out, "--%s", names.at[i]);
    }
    put_byte(out, '?');
}

void reject_long_flag(const char *typed) {
    slice rest = slice_after(slice_of(typed), strlen("--"));
    slice name = take_until(&rest, '=');

    name_list names = names_beginning_with(name);
    const char *fault = names.count > 0 ? "ambiguous" : "unknown";
    if (names.count == 0) names = names_nearest_to(name);

    buffer advice = {0};
    if (names.count > 0)
        put_question(&advice, names);
    else
        put_string(&advice, "; see hayfork --help");
    free(names.at);
    die("%s option %s%s", fault, typed, buffer_string(&advice));
}
