/* Spells the search in digits, and compiles it for the engine to be shown. */
#include "lesson.h"

#include "cli/base/console.h"
#include "cli/base/escape.h"
#include "common/utf8.h"

#define LARGE_PRIME 4294967291U

static const char *keep(lesson *l, buffer *text) {
    const char *kept = buffer_string(text);
    LIST_ADD(l->storage, text->data);
    return kept;
}

const char *phrase(lesson *l, const char *format, ...) {
    buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    put_format_list(&text, format, arguments);
    va_end(arguments);
    return keep(l, &text);
}

const char *spelt(lesson *l, const uint8_t *digits, size_t count) {
    buffer text = {0};
    for (size_t i = 0; i < count; i++) {
        slice letter = l->letters.at[digits[i]];
        if (slices_equal(letter, slice_of(" ")))
            put_string(&text, "\u2423");
        else
            put_harmless(&text, letter);
    }
    return keep(l, &text);
}

static size_t digit_of(lesson *l, slice letter) {
    for (size_t digit = 0; digit < l->letters.count; digit++)
        if (slices_equal(l->letters.at[digit], letter)) return digit;
    if (l->letters.count == MOST_LETTERS)
        die("--explain shows at most %d different letters", MOST_LETTERS);
    LIST_ADD(l->letters, letter);
    return l->letters.count - 1;
}

/* Adds any new letters to the lesson's. */
static void to_digits(lesson *l, const options *o, slice text, buffer *digits) {
    digits->size = 0;
    buffer_reserve(digits, 1);
    for (size_t at = 0, size; text.data && at < text.size; at += size) {
        size = o->bytes ? 1 : utf8_decode(text.data + at, text.size - at).size;
        put_byte(digits, (int)digit_of(l, (slice){text.data + at, size}));
    }
}

static int by_bytes(const void *left, const void *right) {
    const slice *a = left, *b = right;
    int order = memcmp(a->data, b->data, min_size(a->size, b->size));
    return order != 0 ? order : order_of(a->size, b->size);
}

static void spell_all(lesson *l, const options *o, const query *q, slice text) {
    size_t total = 0;
    for (size_t i = 0; i < l->patterns.count; i++) {
        hf_pattern p = q->patterns.searched.at[i];
        to_digits(l, o, (slice){p.data, p.size}, &l->patterns.at[i]);
        total += l->patterns.at[i].size;
        if (total > MOST_PATTERN_LETTERS)
            die("--explain shows at most %d letters of patterns", MOST_PATTERN_LETTERS);
    }
    if (o->alphabet && l->letters.count > l->alphabet_size)
        die("the pattern has the letter '%s', which is not in --alphabet",
            spelt(l, &(uint8_t){(uint8_t)l->alphabet_size}, 1));
    to_digits(l, o, text, &l->text);
    if (l->text.size > MOST_TEXT_LETTERS)
        die("--explain shows at most %d letters of text", MOST_TEXT_LETTERS);
}

static void choose_hash(lesson *l, const options *o) {
    if (l->engine != HF_ENGINE_RABIN_KARP) {
        if (o->radix != UNSET || o->modulus != UNSET)
            die("--modulus and --radix need --engine rabin-karp");
        return;
    }
    size_t radix = o->radix == UNSET ? l->alphabet_size : o->radix;
    size_t modulus = o->modulus == UNSET ? LARGE_PRIME : o->modulus;
    if (radix > UINT32_MAX || modulus > UINT32_MAX ||
        hf_explain_set_hash(l->matcher, (uint32_t)radix, (uint32_t)modulus) != HF_OK)
        die("--radix and --modulus must be from 1 to %u", UINT32_MAX);
    LIST_ADD(l->facts, phrase(l, "A window is a number in radix %zu, modulo %zu.", radix, modulus));
}

static void compile(lesson *l, const options *o, const query *q) {
    hf_pattern patterns[MOST_PATTERN_LETTERS];
    for (size_t i = 0; i < l->patterns.count; i++)
        patterns[i] = (hf_pattern){l->patterns.at[i].data, l->patterns.at[i].size};
    hf_options rules = HF_OPTIONS_INIT;
    rules.max_edits = q->rules.max_edits;
    rules.max_mismatches = q->rules.max_mismatches;
    rules.flags = q->rules.flags & HF_ALL_ENDS;
    rules.report = o->no_overlap ? HF_NO_OVERLAP : HF_EVERY_HIT;
    rules.engine = l->engine;
    hf_error error;
    if (hf_compile(patterns, l->patterns.count, &rules, &l->matcher, &error) != HF_OK)
        query_refuse(q, &error);
    choose_hash(l, o);
}

void lesson_open(lesson *l, const options *o, const query *q, slice text) {
    size_t count = q->patterns.searched.count;
    if (count == 0) die("--explain needs a pattern");
    if (o->ignore_case || o->whole_word || o->whole_line || o->sequences || o->invert || o->best)
        die("--explain traces plain letters; only --explain=plan takes -i, -w, -x, -v, --best, "
            "--dna and --seq");
    hf_engine usual = errors_wanted(o) > 0 ? HF_ENGINE_PIGEONHOLE
                      : count > 1          ? HF_ENGINE_AHO_CORASICK
                                           : HF_ENGINE_DFA;
    *l = (lesson){o->engine == HF_ENGINE_AUTO ? usual : (hf_engine)o->engine,
                  .patterns = {NEW(buffer, count), count}, .has_text = text.data != NULL};
    if (o->alphabet) {
        to_digits(l, o, slice_of(o->alphabet), &l->text);
    } else {
        spell_all(l, o, q, text);
        qsort(l->letters.at, l->letters.count, sizeof(slice), by_bytes);
    }
    l->alphabet_size = l->letters.count;
    spell_all(l, o, q, text);
    compile(l, o, q);
}

void lesson_free(lesson *l) {
    for (size_t i = 0; i < l->storage.count; i++) free(l->storage.at[i]);
    for (size_t i = 0; i < l->patterns.count; i++) buffer_free(&l->patterns.at[i]);
    void *lists[] = {l->letters.at, l->patterns.at, l->text.data,  l->facts.at,  l->cells.at,
                     l->nodes.at,   l->edges.at,    l->delta.at,   l->prefix.at, l->states.at,
                     l->frames.at,  l->hits.at,     l->summary.at, l->storage.at};
    for (size_t i = 0; i < COUNT_OF(lists); i++) free(lists[i]);
    hf_matcher_free(l->matcher);
}
