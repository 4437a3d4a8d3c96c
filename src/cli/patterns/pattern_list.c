#include "pattern_list.h"

#include "cli/base/console.h"
#include "common/utf8.h"
#include "pattern_file.h"

#include <ctype.h>
#include <utf8proc.h>

enum { INDEX_MASK = (1 << 27) - 1 };
_Static_assert(HF_MAX_PATTERNS < INDEX_MASK, "indexes must fit");

typedef struct {
    pattern_list *list;
    const options *o;
    const char *file; /* being read, or NULL */
    bool uses_labels;
    uint32_t *seen; /* a hash table of unnamed patterns: 1 + the index, under a few bits of hash */
    size_t seen_slots, unnamed;
} loader;

static uint64_t hash_of(slice text) {
    uint64_t hash = text.size;
    for (size_t at = 0; at < text.size; at += 8) {
        uint64_t word = 0;
        if (at + 8 <= text.size)
            memcpy(&word, text.data + at, 8);
        else
            for (size_t i = at; i < text.size; i++) word = word << 8 | text.data[i];
        hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    return hash;
}

static slice pattern_text(const pattern_list *list, size_t pattern) {
    return (slice){list->searched.at[pattern].data, list->searched.at[pattern].size};
}

/* Notes a pattern under its index, unless an equal one is there. */
static bool note_if_new(const loader *l, slice pattern, size_t index) {
    uint64_t hash = hash_of(pattern);
    uint32_t tag = (uint32_t)(hash >> 32) & ~(uint32_t)INDEX_MASK;
    size_t at = hash & (l->seen_slots - 1);
    for (; l->seen[at]; at = (at + 1) & (l->seen_slots - 1))
        if ((l->seen[at] ^ tag) <= INDEX_MASK &&
            slices_equal(pattern_text(l->list, (l->seen[at] & INDEX_MASK) - 1), pattern))
            return false;
    l->seen[at] = tag | (uint32_t)(index + 1);
    return true;
}

static void make_room(loader *l, size_t extra) {
    if (3 * (l->unnamed + extra) < 2 * l->seen_slots) return;
    uint32_t *old = l->seen;
    size_t old_slots = l->seen_slots;
    l->seen_slots = (size_t)1 << log2_up(3 * (l->unnamed + extra) / 2 + 16);
    l->seen = NEW(uint32_t, l->seen_slots);
    for (size_t i = 0; i < old_slots; i++) {
        size_t number = old[i] & INDEX_MASK;
        if (number > 0) note_if_new(l, pattern_text(l->list, number - 1), number - 1);
    }
    free(old);
}

static bool is_repeat(loader *l, slice pattern) {
    make_room(l, 1);
    bool is_new = note_if_new(l, pattern, l->list->searched.count);
    l->unnamed += is_new;
    return !is_new;
}

static slice from_hex(pattern_list *list, slice text) {
    static const char digits[] = "0123456789abcdef";
    uint8_t *bytes = NEW(uint8_t, text.size / 2 + 1);
    LIST_ADD(list->storage, bytes);
    size_t count = 0;
    for (size_t at = 0; at < text.size; at++) {
        int letter = tolower(text.data[at]);
        bool between_bytes = count % 2 == 0;
        if (between_bytes && letter == '0' && at + 1 < text.size &&
            tolower(text.data[at + 1]) == 'x') {
            at++;
        } else if (isxdigit(letter)) {
            bytes[count / 2] = (uint8_t)(bytes[count / 2] << 4 | (strchr(digits, letter) - digits));
            count++;
        } else if (!between_bytes || !(isspace(letter) || letter == ':')) {
            count = 1;
            break;
        }
    }
    if (count % 2 != 0 || count == 0)
        die("with --hex a pattern needs two hexadecimal digits a byte: '%.*s'",
            (int)min_size(text.size, 60), text.data);
    return (slice){bytes, count / 2};
}

static void add_spelling(loader *l, slice text) {
    pattern_list *list = l->list;
    if (list->searched.count == HF_MAX_PATTERNS)
        die("there are more patterns than the limit of %u", HF_MAX_PATTERNS);
    LIST_ADD(list->searched, (hf_pattern){text.data, text.size});
    if (l->o->normalize) LIST_ADD(list->label_of, (uint32_t)list->labels.count - 1);
}

/* A pattern that is not valid UTF-8 has no other spellings. */
static void add_normal_forms(loader *l, slice given) {
    static const utf8proc_option_t forms[] = {UTF8PROC_COMPOSE, UTF8PROC_DECOMPOSE};
    slice last = given;
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        uint8_t *bytes;
        utf8proc_ssize_t size = utf8proc_map(given.data, (utf8proc_ssize_t)given.size, &bytes,
                                             UTF8PROC_STABLE | forms[i]);
        if (size == UTF8PROC_ERROR_NOMEM) die_out_of_memory();
        if (size < 0) return;
        slice form = {bytes, (size_t)size};
        if (slices_equal(form, given) || slices_equal(form, last)) {
            free(bytes);
            continue;
        }
        LIST_ADD(l->list->storage, bytes);
        add_spelling(l, last = form);
    }
}

static void take_pattern(void *context, slice given, slice name) {
    loader *l = context;
    if (given.size == 0) {
        if (l->o->sequences && l->file)
            die("%s: record '%.*s' has no letters", l->file, (int)name.size,
                name.size ? (const char *)name.data : "");
        l->list->has_empty = true;
        return;
    }
    slice pattern = l->o->hex ? from_hex(l->list, given) : given;
    if (!name.data && is_repeat(l, pattern)) return;
    if (l->uses_labels) LIST_ADD(l->list->labels, name.data ? name : given);
    add_spelling(l, pattern);
    if (l->o->normalize) add_normal_forms(l, pattern);
}

/* As in grep, a newline in an argument separates patterns. */
static void load_argument(loader *l, slice rest) {
    if (l->o->multiline || l->o->hex) {
        take_pattern(l, rest, (slice){0});
        return;
    }
    for (bool more = true; more;) {
        size_t before = rest.size;
        slice line = take_until(&rest, '\n');
        more = line.size < before;
        take_pattern(l, line, (slice){0});
    }
}

static void decode_in_place(buffer *text, const encoding *declared) {
    input in;
    input_open_memory(&in, buffer_slice(text));
    input_begin(&in, &(input_rules){.declared = declared}, false);
    text->size = 0;
    for (ssize_t got;
         (got = source_read(in.text, buffer_reserve(text, LOOK_AHEAD), LOOK_AHEAD, true)) > 0;)
        text->size += (size_t)got;
    input_close(&in);
}

static void load_file(loader *l, const encoding *declared) {
    const options *o = l->o;
    buffer text = {0};
    bool limited = o->memory_limit > 0 && o->memory_limit < HF_MAX_TOTAL_BYTES;
    read_whole_file(l->file, &(input_rules){!o->raw, !o->raw, !o->raw},
                    limited ? o->memory_limit : HF_MAX_TOTAL_BYTES,
                    limited ? "the memory limit" : "the limit for patterns", &text);
    if (!o->raw && !o->bytes && !utf8_is_valid(text.data, text.size)) {
        if (declared && declared->name)
            decode_in_place(&text, declared);
        else
            warn("warning: %s: the patterns are not UTF-8, and will match only the same bytes; "
                 "name their encoding and the input's with --encoding",
                 l->file);
    }
    LIST_ADD(l->list->storage, text.data);
    size_t lines = min_size(hf_count_byte(text.data, text.size, '\n') + 1, HF_MAX_PATTERNS);
    make_room(l, lines);
    pattern_syntax syntax = o->sequences ? PATTERNS_SEQUENCES
                            : o->raw     ? PATTERNS_AS_GREP
                                         : PATTERNS_TIDIED;
    split_pattern_file(text.data, text.size, syntax, take_pattern, l);
}

void load_patterns(pattern_list *list, const options *o, const encoding *declared) {
    *list = (pattern_list){0};
    loader l = {list, o, .uses_labels = o->hex || o->normalize || o->sequences};
    for (const tagged_text *given = o->patterns.at; given < o->patterns.at + o->patterns.count;
         given++) {
        l.file = given->kind == FROM_FILE ? given->text : NULL;
        if (given->kind == FROM_FILE)
            load_file(&l, declared);
        else
            load_argument(&l, slice_of(given->text));
    }
    free(l.seen);
}

void free_patterns(pattern_list *list) {
    for (size_t i = 0; i < list->storage.count; i++) free(list->storage.at[i]);
    free(list->storage.at);
    free(list->searched.at);
    free(list->labels.at);
    free(list->label_of.at);
}
