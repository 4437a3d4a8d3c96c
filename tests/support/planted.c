#include "planted.h"

#include <assert.h>
#include <string.h>

const flavour flavours[FLAVOUR_COUNT] = {
    {.units = HF_BYTES, .in_pattern = "ab", .in_text = "aaaabbbb\n"},
    {.units = HF_BYTES, .in_pattern = "ACGT", .in_text = "ACGTACGTACGTN"},
    {.units = HF_BYTES, .in_pattern = "abcdeqrstuAB ", .in_text = "abcdeqrstuAB   \r\n"},
    {.units = HF_UTF8,
     .in_pattern = "the quickbrownfox",
     .in_text = "the quick brown fox jumps over the lazy dog é\n"},
    {.units = HF_UTF8,
     .in_pattern = "kKKσΣⱥ語😀a \xff\x82",
     .in_text = "kKKσςΣȺⱥ語😀a  \n\xff\x82\xe2"},
    {.units = HF_DNA, .in_pattern = "ACGT", .in_text = "ACGTacgu"},
    {.units = HF_DNA,
     .in_pattern = "ACGTACGTACGTacgtRYN",
     .in_text = "ACGTACGTACGTACGTACGTacgtNR-\n"},
};

static uint8_t text[1 << 20], letters[1 << 20];
static hf_pattern patterns[4096];

static void maybe_add_border(search *q) {
    if (one_in(2)) text[q->size++] = one_in(2) ? ' ' : '\n';
}

static void reverse_complement(uint8_t *bases, size_t size) {
    static const char pairs[] =
        "ATACGCatacgcRYR"; /* each letter's first place is before its partner */
    for (size_t i = 0; i < size; i++) {
        const char *found = strchr(pairs, bases[i]);
        if (found) bases[i] = (uint8_t)found[1];
    }
    for (size_t i = 0; i < size / 2; i++) {
        uint8_t moved = bases[i];
        bases[i] = bases[size - 1 - i];
        bases[size - 1 - i] = moved;
    }
}

search planted_search(flavour f, planting p) {
    assert(p.patterns <= COUNT_OF(patterns));
    search q = {
        .patterns = patterns, .count = p.patterns, .options = HF_OPTIONS_INIT, .text = text};
    q.options.units = f.units;
    if (one_in(3))
        q.options.max_mismatches = (uint32_t)p.errors;
    else
        q.options.max_edits = (uint32_t)p.errors;

    uint8_t *next = letters;
    for (size_t i = 0; i < p.patterns; i++) {
        size_t length = p.length + (i > 0 ? random_below(p.extra_length + 1) : 0);
        patterns[i] = (hf_pattern){.data = next, .size = random_text(next, f.in_pattern, length)};
        if (p.head) memcpy(next, p.head, strlen(p.head));
        next += patterns[i].size;
        if (p.tail) memcpy(next - strlen(p.tail), p.tail, strlen(p.tail));
    }

    for (size_t copy = 0; copy < p.copies; copy++) {
        hf_pattern source = patterns[random_below(p.patterns)];
        if (copy > 0 || one_in(2))
            q.size += random_text(text + q.size, f.in_text, random_below(p.longest_gap + 1));
        if (q.size > 0) maybe_add_border(&q);
        size_t size = mutated_copy(text + q.size, source.data, source.size, f.in_pattern,
                                   random_below(p.errors + 2));
        if (f.units == HF_DNA && one_in(2)) reverse_complement(text + q.size, size);
        q.size += size;
        maybe_add_border(&q);
    }
    return q;
}

void add_exact_ends(search *q, size_t shortest) {
    size_t room = shortest - 1 - q->options.max_edits - q->options.max_mismatches;
    size_t exact = random_below(min_size(room, one_in(2) ? 4 : 20) + 1);
    q->options.exact_start =
        (uint32_t)(one_in(2) ? random_below(exact + 1) : exact * random_below(2));
    q->options.exact_end = (uint32_t)exact - q->options.exact_start;
}

void add_wildcards(search *q, size_t odds) {
    q->options.wildcard = '#';
    for (size_t i = 0; i < q->count; i++) {
        uint8_t *bytes = (uint8_t *)q->patterns[i].data;
        for (size_t at = 0; at < q->patterns[i].size; at++)
            if (bytes[at] < 0x80 && one_in(odds)) bytes[at] = '#';
    }
}
