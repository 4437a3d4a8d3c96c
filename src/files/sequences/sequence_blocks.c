#include "sequence_blocks.h"

/* These bound a block of records that have few letters, or long headers. */
enum { MOST_RECORDS = 8192, MOST_SIDE_BYTES = 2 * USUAL_BLOCK_SIZE };

/* Letters. A FASTQ read up to this long is never cut, so that it can be dropped if it is unsound.
 */
enum { LONGEST_WHOLE_READ = USUAL_BLOCK_SIZE };

/* Why no more goes into a block. */
typedef enum {
    FULL_BETWEEN_RECORDS,
    FULL_WITHIN_RECORD,
    NO_NEXT_RECORD, /* the input ends, or fails between records */
    RECORD_IS_FAULTY,
    NO_MEMORY
} fill_end;

/* ---- One record ---- */

/* Enters the current record in the block's list. */
static bool list_record(sequence_reader *r, block_store *b) {
    slice name = bytes_slice(&mates_current(&r->mates)->name);
    r->current.name_at = b->names.size;
    r->current.name_size = name.size;
    if (!bytes_append(&b->names, name) || !ARRAY_RESERVE(b->records, 1)) return false;
    b->records.at[b->records.count++] = r->current;
    return true;
}

/* False if there is none. */
static bool begin_record(sequence_reader *r, const block_store *b) {
    r->current = (record){
        .origin = b->offset + b->text.size,
        .end = END_NOT_YET_KNOWN,
        .raw_at = b->raw.size,
    };
    r->in_record = mates_next_record(&r->mates);
    if (r->in_record && r->is_circular) {
        ring_load(&r->circle, mates_current(&r->mates), r->geometry->behind, r->geometry->ahead);
        r->current.origin += r->circle.lead;
        r->current.end = r->current.origin + r->circle.letters.size;
    } else if (r->in_record && region_is_set(r->region)) {
        r->current.skipped = ring_load_region(&r->circle, mates_current(&r->mates), r->region);
    }
    return r->in_record;
}

static bool keeps_all_records_whole(const sequence_reader *r) {
    return r->keeps_records || mates_are_paired(&r->mates);
}

/* Whether a first mate has been read, and its second has not. */
static bool awaits_mate(const sequence_reader *r) {
    return r->mates.side != 0;
}

/* The size of the block's text at which the current record is cut. */
static size_t cut_at(const sequence_reader *r, const block_store *b) {
    if (keeps_all_records_whole(r)) return SIZE_MAX;
    size_t full = b->from + r->geometry->own + r->geometry->ahead;
    if (r->mates.files[0].format != FORMAT_FASTQ) return full;
    size_t past_whole_read = minus(r->current.origin + LONGEST_WHOLE_READ + 1, b->offset);
    return max_size(full, past_whole_read);
}

/* Returns whether the record goes on in the next block. */
static bool read_letters(sequence_reader *r, block_store *b) {
    fastx *f = mates_current(&r->mates);
    if (r->is_circular || region_is_set(r->region))
        return ring_read(&r->circle, f, &b->text, cut_at(r, b));
    return fastx_read_letters(f, &b->text, cut_at(r, b));
}

static bool end_record(sequence_reader *r, block_store *b) {
    r->in_record = false;
    r->letters += mates_current(&r->mates)->letters;

    uint8_t line_end = fastx_line_end(mates_current(&r->mates));
    uint8_t last_byte = b->raw.size > 0 ? b->raw.data[b->raw.size - 1] : line_end;
    bool lacks_line_end = last_byte != line_end && last_byte != '\n';
    if (lacks_line_end && !bytes_append_one(&b->raw, line_end)) return false;
    record *last = &b->records.at[b->records.count - 1];
    last->raw_size = b->raw.size - last->raw_at;
    if (!r->is_circular) last->end = b->offset + b->text.size;
    return bytes_append_one(&b->text, '\n');
}

/* ---- One block ---- */

/* On a slow pipe, the records so far go out before the wait for more. */
static bool would_wait(source *in) {
    return source_ahead(in).size == 0 &&
           source_look_further(in, LOOK_AHEAD, MUST_NOT_WAIT) == READ_WOULD_WAIT;
}

/* Asked between records. A pair is never split. */
static bool is_ready(const sequence_reader *r, const block_store *b) {
    if (awaits_mate(r) || b->records.count == 0) return false;
    return b->text.size >= b->from + r->geometry->own || b->records.count >= MOST_RECORDS ||
           b->names.size + b->raw.size >= MOST_SIDE_BYTES || would_wait(r->mates.files[0].in);
}

static fill_end fill(sequence_reader *r, block_store *b) {
    for (;;) {
        if (!r->in_record) {
            if (is_ready(r, b)) return FULL_BETWEEN_RECORDS;
            if (!begin_record(r, b)) return NO_NEXT_RECORD;
        }
        if (!list_record(r, b)) return NO_MEMORY;
        bool goes_on = read_letters(r, b);
        if (goes_on) return FULL_WITHIN_RECORD;
        if (!end_record(r, b)) return NO_MEMORY;
        if (mates_have_failed(&r->mates)) return RECORD_IS_FAULTY;
        mates_change_side(&r->mates);
    }
}

/* The last letters are only context, unless they belong to records that have ended. */
static size_t end_within_record(const sequence_reader *r, const block_store *b) {
    uint64_t record_start = r->current.origin - (r->is_circular ? r->circle.lead : 0);
    return max_size(minus(record_start, b->offset), b->text.size - r->geometry->ahead);
}

static void drop_last_records(block_store *b, size_t count) {
    assert(count <= b->records.count);
    b->records.count -= count;
    uint64_t end = b->records.count > 0 ? b->records.at[b->records.count - 1].end + 1 : 0;
    size_t end_in_block = max_size(minus(end, b->offset), b->from);
    b->to = min_size(end_in_block, b->to);
}

/* A read, or a record to be printed, counts only if it is sound, and a pair only if both are. A
 * long sequence keeps the hits before its fault, some of which have gone out already. */
static void drop_faulty_record(sequence_reader *r, block_store *b) {
    const fastx *f = mates_current(&r->mates);
    bool is_short_read = f->format == FORMAT_FASTQ && f->letters <= LONGEST_WHOLE_READ;
    if (is_short_read || keeps_all_records_whole(r)) drop_last_records(b, awaits_mate(r) ? 2 : 1);
}

bool sequence_reader_next(sequence_reader *r, block_store *b) {
    if (!seam_begin_block(&r->seam, b)) return false;
    byte_array *raw = r->keeps_records ? &b->raw : NULL;
    r->mates.files[0].raw = raw;
    r->mates.files[1].raw = raw;
    b->has_pairs = mates_are_paired(&r->mates);

    fill_end why = fill(r, b);
    b->to = b->text.size;
    b->letters_so_far = r->letters;
    switch (why) {
    case FULL_BETWEEN_RECORDS: break;
    case FULL_WITHIN_RECORD:
        b->to = end_within_record(r, b);
        b->record_goes_on = true;
        break;
    case NO_NEXT_RECORD:
        if (awaits_mate(r)) drop_last_records(b, 1); /* it has no mate */
        b->is_last = true;
        break;
    case RECORD_IS_FAULTY:
        drop_faulty_record(r, b);
        b->is_last = true;
        break;
    case NO_MEMORY: return false;
    }
    return b->is_last || seam_take(&r->seam, b, r->geometry);
}

void sequence_reader_free(sequence_reader *r) {
    mates_free(&r->mates);
    ring_free(&r->circle);
    bytes_free(&r->seam.text);
}
