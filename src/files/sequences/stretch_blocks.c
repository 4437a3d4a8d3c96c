#include "stretch_blocks.h"

#include "region.h"

/* ---- Placing: before a block is filled ---- */

static fastx_format format_at_start(const input *in) {
    uint8_t first = 0;
    int error_number = 0;
    if (raw_read_at(&in->raw, in->mark_size, &first, 1, &error_number) == 0) return FORMAT_UNKNOWN;
    return fastx_format_beginning_with(first);
}

void stretch_reader_init(stretch_reader *s, input *in, sequence_reader *reader) {
    const block_geometry *g = reader->geometry;
    bool is_large = in->raw.size > MOST_BLOCKS_IN_TURN * g->nominal;
    if (!input_is_plain(in) || !is_large || reader->is_circular || mates_are_paired(&reader->mates))
        return;
    fastx_format format = format_at_start(in);
    if (format != FORMAT_FASTA && format != FORMAT_FASTQ) return;

    bool needs_whole_records = reader->keeps_records || region_is_set(reader->region);
    *s = (stretch_reader){
        .is_active = true,
        .in = in,
        .reader = reader,
        .rules = {.file = &in->raw,
                  .text_start = in->mark_size,
                  .format = format,
                  .region = reader->region,
                  .cuts_records = format == FORMAT_FASTA && !needs_whole_records,
                  .headroom = g->behind + g->ahead},
        .order = RELAY_INIT,
        .joined_until = in->mark_size,
    };
}

static uint64_t start_of_stretch(const stretch_reader *s, uint64_t number) {
    return max_size(number * s->reader->geometry->own, s->rules.text_start);
}

bool stretch_reader_place(stretch_reader *s, block_store *b) {
    uint64_t end = start_of_stretch(s, s->placed + 1);
    if (s->has_given_up || end >= s->in->raw.size) return false;

    store_begin(b, 0, 0);
    b->is_unread = true;
    b->leg = s->placed++;
    raw_count_until(&s->in->raw, end);
    return true;
}

void stretch_reader_hand_over(stretch_reader *s) {
    assert(s->order.leg == s->placed);
    s->is_active = false;
    (void)raw_seek(&s->in->raw, s->joined_until); /* a failure shows in the next read */
}

void stretch_reader_free(stretch_reader *s) {
    if (s->in) relay_free(&s->order);
}

/* ---- Joining: after it is filled, in the order of the file ---- */

/* What turns a place in the text as it was parsed into an offset. It may wrap around. */
static uint64_t shift_of(const stretch_reader *s, const stretch *parsed) {
    const block_seam *seam = &s->reader->seam;
    return seam->offset + seam->text.size - (parsed->begins_in_record ? s->rules.headroom : 0);
}

/* Puts the seam before the letters. It mostly fills the room that was left for it. */
static void begin_with_seam(const block_seam *seam, size_t room, block_store *b) {
    assert(seam->text.size <= room);
    size_t letters = b->text.size - room;
    if (seam->text.size < room)
        memmove(b->text.data + seam->text.size, b->text.data + room, letters);
    if (seam->text.size > 0) memcpy(b->text.data, seam->text.data, seam->text.size);
    b->text.size = seam->text.size + letters;
    b->offset = seam->offset;
    b->from = seam->from;
}

/* Gives the block's first record the name and origin that an earlier block found. */
static void continue_record(sequence_reader *r, block_store *b, uint64_t shift) {
    const fastx *f = &r->mates.files[0];
    record *first = &b->records.at[0];
    first->origin = r->current.origin - shift; /* shift_records adds it to every record */
    first->name_at = b->names.size;
    first->name_size = f->name.size;
    if (f->name.size > 0) memcpy(bytes_end(&b->names), f->name.data, f->name.size);
    b->names.size += f->name.size;
    if (first->end != END_NOT_YET_KNOWN) r->letters += first->end - first->origin;
}

/* Sets the block's end, and the seam. A record's end needs no context on either side. */
static void end_with_seam(sequence_reader *r, block_store *b) {
    size_t first = b->text.size;
    b->to = b->text.size;
    if (b->record_goes_on) {
        size_t record_start = minus(r->current.origin, b->offset);
        b->to = max_size(max_size(record_start, b->from), minus(b->to, r->geometry->ahead));
        first = minus(b->to, r->geometry->behind);
    }

    block_seam *seam = &r->seam;
    seam->offset = b->offset + first;
    seam->from = b->to - first;
    seam->text.size = b->text.size - first;
    memcpy(seam->text.data, b->text.data + first, seam->text.size);
}

/* Leaves the reader as it would be after reading the stretch. */
static void move_reader(stretch_reader *s, const block_store *b, const stretch *parsed,
                        uint64_t shift) {
    sequence_reader *r = s->reader;
    const record *last = &b->records.at[b->records.count - 1];
    r->in_record = parsed->ends_in_record;
    r->current = (record){.origin = last->origin + shift, .end = END_NOT_YET_KNOWN};
    r->letters += parsed->letters;

    fastx *f = &r->mates.files[0];
    f->format = s->rules.format;
    f->records += b->records.count - (parsed->begins_in_record ? 1 : 0);
    f->letters = b->offset + b->text.size - r->current.origin;
    f->in_record = parsed->ends_in_record;
    f->at_line_start = parsed->ends_a_line;
    f->name.size = last->name_size;
    memcpy(f->name.data, b->names.data + last->name_at, last->name_size);
    s->joined_until = parsed->stop;
}

/* All memory comes first, so that a join is made wholly or not at all. */
static bool make_room_to_join(stretch_reader *s, block_store *b) {
    sequence_reader *r = s->reader;
    byte_array *name = &r->mates.files[0].name;
    return bytes_reserve(&b->names, name->size) &&
           bytes_reserve(name, b->records.at[b->records.count - 1].name_size) &&
           bytes_reserve(&r->seam.text, s->rules.headroom);
}

static bool join(stretch_reader *s, block_store *b, const stretch *parsed, uint64_t *shift) {
    sequence_reader *r = s->reader;
    if (parsed->first != s->joined_until || parsed->begins_in_record != r->in_record) return false;
    if (!make_room_to_join(s, b)) return false;

    *shift = shift_of(s, parsed);
    begin_with_seam(&r->seam, parsed->begins_in_record ? s->rules.headroom : 0, b);
    if (parsed->begins_in_record) continue_record(r, b, *shift);
    move_reader(s, b, parsed, *shift);

    b->record_goes_on = parsed->ends_in_record;
    b->letters_so_far = r->letters;
    end_with_seam(r, b);
    return true;
}

/* ---- Filling: side by side ---- */

static void shift_records(block_store *b, uint64_t shift) {
    for (record *r = b->records.at; r < b->records.at + b->records.count; r++) {
        r->origin += shift;
        if (r->end != END_NOT_YET_KNOWN) r->end += shift;
    }
}

void stretch_reader_fill(stretch_reader *s, block_store *b) {
    assert(b->is_unread);
    uint64_t start = start_of_stretch(s, b->leg);
    uint64_t end = start_of_stretch(s, b->leg + 1), shift = 0;
    stretch parsed;
    bool is_parsed = !s->has_given_up && stretch_parse(&s->rules, start, end, b, &parsed);

    /* An earlier block's last record may have taken the whole stretch. */
    relay_await(&s->order, b->leg);
    if (s->has_given_up || s->joined_until >= end) {
        b->is_skipped = true;
    } else if (!is_parsed || !join(s, b, &parsed, &shift)) {
        b->is_skipped = true;
        s->has_given_up = true;
    }
    relay_pass_on(&s->order);

    if (!b->is_skipped) shift_records(b, shift);
}
