#include "sequence_blocks.h"

/* Bounds a block of records that have few letters, or long headers. */
enum { MOST_RECORDS = 8192, MOST_SIDE_BYTES = 2 * BLOCK_BYTES };

/* A FASTQ read of up to this many letters stays in one block, to be dropped if it is unsound. */
enum { LONGEST_WHOLE_READ = BLOCK_BYTES };

static bool is_paired(const sequence_reader *r) {
    return r->mates[1].in != NULL;
}

static bool has_failed(const sequence_reader *r) {
    return fastx_failed(&r->mates[0]) || (is_paired(r) && fastx_failed(&r->mates[1]));
}

/* Mates have one name, which may end in /1 and /2, or .1 and .2. */
static bool are_mates(slice first, slice second) {
    size_t size = first.size;
    bool numbered = size >= 2 && second.size == size && first.data[size - 1] == '1' &&
                    second.data[size - 1] == '2' &&
                    (first.data[size - 2] == '/' || first.data[size - 2] == '.');
    return slices_equal((slice){first.data, size - numbered},
                        (slice){second.data, second.size - numbered});
}

static bool read_header(sequence_reader *r) {
    fastx *f = &r->mates[r->turn], *other = &r->mates[1 - r->turn];
    bool found = fastx_next_record(f);
    if (!is_paired(r) || fastx_failed(f)) return found;
    if (!found && (r->turn == 1 || fastx_next_record(other)))
        fastx_fail(other, "the mates are out of step: the other file has no more records");
    else if (found && r->turn == 1 &&
             !are_mates(buffer_slice(&other->name), buffer_slice(&f->name)))
        fastx_fail(f, "the mates are out of step: the other file has %.60s here",
                   buffer_string(&other->name));
    return !has_failed(r) && found;
}

static void add_record(sequence_reader *r, block *b) {
    r->current.name_at = b->names.size;
    r->current.name_size = r->mates[r->turn].name.size;
    put_slice(&b->names, buffer_slice(&r->mates[r->turn].name));
    LIST_ADD(b->records, r->current);
}

static void spool_record(sequence_reader *r) {
    spool_clear(&r->ring);
    r->ring_taken = 0;
    for (bool more = true; more; spool_append(&r->ring, buffer_slice(&r->scratch))) {
        r->scratch.size = 0;
        more = fastx_read_letters(&r->mates[r->turn], &r->scratch, BLOCK_BYTES);
    }
}

/* A record that breaks off has no true end to wrap around. */
static bool wraps(const sequence_reader *r) {
    return r->ring.size > 0 && !has_failed(r);
}

static bool begin_record(sequence_reader *r, block *b) {
    r->current = (record){b->offset + b->text.size, UINT64_MAX, .raw_at = b->raw.size};
    if (!read_header(r)) return false;
    if (r->is_circular) {
        spool_record(r);
        r->current.origin += wraps(r) ? r->shape.behind : 0;
        r->current.end = r->current.origin + r->ring.size;
    }
    add_record(r, b);
    return r->in_record = true;
}

static bool read_ring(sequence_reader *r, buffer *out, size_t enough) {
    uint64_t length = r->ring.size, lead = wraps(r) ? r->shape.behind : 0;
    uint64_t total = lead + length + (wraps(r) ? r->shape.ahead : 0);
    while (r->ring_taken < total && out->size < enough) {
        size_t wanted = min_size(total - r->ring_taken, enough - out->size);
        uint64_t at = (r->ring_taken + length - lead % length) % length;
        size_t got = spool_read(&r->ring, at, buffer_reserve(out, wanted), wanted);
        out->size += got;
        r->ring_taken += got;
    }
    return r->ring_taken < total;
}

static void end_record(sequence_reader *r, block *b) {
    record *last = &b->records.at[b->records.count - 1];
    if (!r->is_circular) last->end = b->offset + b->text.size;
    if (b->raw.size > 0 && b->raw.data[b->raw.size - 1] != '\n') put_byte(&b->raw, '\n');
    last->raw_size = b->raw.size - last->raw_at;
    put_byte(&b->text, '\n');
    r->letters += r->mates[r->turn].letters;
    r->in_record = false;
}

/* A read, or a record to be printed, counts only if it is sound, and a pair only if both are. */
static void drop_unsound_records(sequence_reader *r, block *b, bool in_record) {
    const fastx *f = &r->mates[r->turn];
    bool is_short_read = f->format == FORMAT_FASTQ && f->letters <= LONGEST_WHOLE_READ;
    if (in_record && !is_short_read && !r->keeps_records && !is_paired(r)) return;
    b->records.count = minus(b->records.count, in_record + r->turn);
    uint64_t end = b->records.count > 0 ? b->records.at[b->records.count - 1].end + 1 : 0;
    b->to = min_size(max_size(minus(end, b->offset), b->from), b->to);
}

static bool is_full(const sequence_reader *r, const block *b, size_t enough) {
    return r->turn == 0 && (b->text.size >= enough || b->records.count >= MOST_RECORDS ||
                            b->names.size + b->raw.size >= MOST_SIDE_BYTES);
}

/* On a slow pipe, the records so far go out before the wait for more. */
static bool would_wait(sequence_reader *r, const block *b) {
    source *in = r->mates[0].in;
    return r->turn == 0 && b->records.count > 0 && source_ahead(in).size == 0 &&
           source_look_further(in, LOOK_AHEAD, false) == READ_WOULD_WAIT;
}

/* The size of text at which the current record is cut. */
static size_t cut_at(const sequence_reader *r, const block *b, size_t enough) {
    if (r->keeps_records || is_paired(r)) return SIZE_MAX;
    if (r->mates[0].format != FORMAT_FASTQ) return enough;
    return max_size(enough, minus(r->current.origin + LONGEST_WHOLE_READ + 1, b->offset));
}

void sequence_reader_next(sequence_reader *r, block *b) {
    seam_give(&r->seam, b);
    b->records.count = b->names.size = b->raw.size = 0;
    r->mates[0].raw = r->mates[1].raw = r->keeps_records ? &b->raw : NULL;
    if (r->in_record) add_record(r, b);
    size_t enough = b->from + block_bytes(&r->shape);
    bool record_is_faulty = false;
    while (!record_is_faulty && (r->in_record || !(is_full(r, b, enough) || would_wait(r, b)))) {
        if (!r->in_record && !begin_record(r, b)) {
            b->is_last = true;
            break;
        }
        size_t limit = cut_at(r, b, enough + r->shape.ahead);
        if (r->is_circular ? read_ring(r, &b->text, limit)
                           : fastx_read_letters(&r->mates[r->turn], &b->text, limit))
            break;
        end_record(r, b);
        b->is_last = record_is_faulty = has_failed(r);
        if (!b->is_last && is_paired(r)) r->turn = 1 - r->turn;
    }
    b->to = b->text.size;
    b->record_goes_on = r->in_record;
    if (r->in_record) {
        uint64_t origin = r->current.origin - (r->is_circular && wraps(r) ? r->shape.behind : 0);
        b->to = max_size(minus(origin, b->offset), b->text.size - r->shape.ahead);
    }
    if (b->is_last && has_failed(r)) drop_unsound_records(r, b, record_is_faulty);
    seam_take(&r->seam, b, r->shape.behind);
}

void sequence_reader_free(sequence_reader *r) {
    buffer_free(&r->mates[0].name);
    buffer_free(&r->mates[1].name);
    buffer_free(&r->seam.text);
    buffer_free(&r->scratch);
    spool_free(&r->ring);
}
