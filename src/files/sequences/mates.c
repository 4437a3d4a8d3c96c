#include "mates.h"

static bool ends_with(slice name, const char *separators, uint8_t digit) {
    if (name.size < 2 || name.data[name.size - 1] != digit) return false;
    uint8_t separator = name.data[name.size - 2];
    return separator != '\0' && strchr(separators, separator);
}

/* Mates have one name, which may end in /1 and /2, .1 and .2, or _1 and _2. The second is /3 where
 * an index was read between them. Not so .3 and _3: those number reads that are out of step. */
static bool are_mates(slice first, slice second) {
    bool are_numbered = ends_with(first, "/._", '1') &&
                        (ends_with(second, "/._", '2') || ends_with(second, "/", '3'));
    if (are_numbered) {
        first.size--;
        second.size--;
    }
    return slices_equal(first, second);
}

static void fail_as_longer(fastx *f) {
    fastx_fail(f, "the mates are out of step: the other file has no more records");
}

static bool next_first_mate(fastx *first, fastx *second) {
    if (fastx_next_record(first)) return !first->has_failed;
    if (!first->has_failed && fastx_next_record(second)) fail_as_longer(second);
    return false;
}

static bool next_second_mate(fastx *first, fastx *second) {
    bool found = fastx_next_record(second);
    if (second->has_failed) return false;
    if (!found) {
        fail_as_longer(first);
        return false;
    }

    if (are_mates(bytes_slice(&first->name), bytes_slice(&second->name))) return true;
    fastx_fail(second, "the mates are out of step: the other file has %.*s here",
               fastx_name_shown(first), first->name.size > 0 ? (const char *)first->name.data : "");
    return false;
}

static bool next_interleaved_mate(mate_reader *m) {
    fastx *f = &m->files[0];
    m->first_name.size = 0;
    if (!bytes_append(&m->first_name, bytes_slice(&f->name))) fastx_lack_memory(f);
    if (!fastx_next_record(f))
        fastx_fail(f, "the mates are out of step: the input ends before its mate");
    if (f->has_failed) return false;

    slice first = bytes_slice(&m->first_name);
    if (are_mates(first, bytes_slice(&f->name))) return true;
    fastx_fail(f, "the mates are out of step: the record before it is %.*s",
               (int)min_size(first.size, NAME_SHOWN),
               first.size > 0 ? (const char *)first.data : "");
    return false;
}

bool mates_next_record(mate_reader *m) {
    fastx *first = &m->files[0], *second = &m->files[1];
    if (!mates_are_paired(m)) return fastx_next_record(first);
    if (m->is_interleaved)
        return m->side == 0 ? fastx_next_record(first) : next_interleaved_mate(m);
    return m->side == 0 ? next_first_mate(first, second) : next_second_mate(first, second);
}

void mates_free(mate_reader *m) {
    fastx_free(&m->files[0]);
    fastx_free(&m->files[1]);
    bytes_free(&m->first_name);
}
