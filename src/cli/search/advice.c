#include "advice.h"

#include "common/utf8.h"

#include <stdatomic.h>
#include <unistd.h>

enum { ENOUGH_EVIDENCE = 64, SHORTEST_MOTIF = 4, LETTERS_JUDGED = 20 };

static bool is_settled(const encoding_evidence *e) {
    return e->is_binary || e->valid + e->invalid >= ENOUGH_EVIDENCE;
}

static void gather(encoding_evidence *e, const block *b) {
    const uint8_t *text = b->text.data;
    e->is_binary = b->first_nul != SIZE_MAX || memchr(text + b->from, 0, b->to - b->from);
    for (size_t at = utf8_next_border(text, b->text.size, b->from); at < b->to && !is_settled(e);) {
        uint64_t words[4] = {UINT64_MAX};
        if (at + sizeof words <= b->to) memcpy(words, text + at, sizeof words);
        if (((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080U) == 0) {
            at += sizeof words;
            continue;
        }
        utf8_unit unit = utf8_decode(text + at, b->text.size - at);
        e->valid += unit.size > 1;
        e->invalid += unit.code >= UTF8_INVALID;
        at += unit.size;
    }
}

static void advise_encoding(encoding_evidence *e, const consumer *c) {
    static atomic_bool said;
    if (!c->q->has_non_ascii || c->o->encoding || c->o->raw || c->in->encoding.name ||
        is_settled(e))
        return;
    gather(e, c->block);
    if ((is_settled(e) || c->block->is_last) && !e->is_binary && e->invalid > e->valid &&
        !atomic_exchange(&said, true))
        outlet_message(c->out,
                       "warning: %s is not UTF-8, so non-ASCII patterns may be missed; "
                       "name its encoding with --encoding",
                       c->out->path);
}

static bool is_spelt_with(slice text, const char *letters) {
    for (size_t i = 0; i < text.size; i++)
        if (text.data[i] == 0 || !strchr(letters, text.data[i] & ~0x20)) return false;
    return text.size >= SHORTEST_MOTIF;
}

static void advise_dna(const consumer *c) {
    static atomic_bool said;
    slice rest = buffer_slice(&c->block->text);
    const pattern_catalog *patterns = &c->q->patterns;
    if (c->view.start > 0 || rest.size == 0 || rest.data[0] != '>' || patterns->searched.count == 0)
        return;
    take_until(&rest, '\n');
    slice letters = without_last(take_until(&rest, '\n'), '\r');
    letters.size = min_size(letters.size, LETTERS_JUDGED);
    slice pattern = {patterns->searched.at[0].data, patterns->searched.at[0].size};
    if (is_spelt_with(letters, "ACGTUN") && is_spelt_with(pattern, "ACGTURYSWKMBDHVN") &&
        isatty(STDERR_FILENO) && !atomic_exchange(&said, true))
        outlet_message(
            c->out, "hint: %s looks like FASTA; --dna searches both strands and across line wraps",
            c->out->path);
}

void advise_on_block(encoding_evidence *evidence, const consumer *c) {
    if (c->o->sequences) return;
    advise_encoding(evidence, c);
    advise_dna(c);
}
