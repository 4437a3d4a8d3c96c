#include "other_formats.h"

#define BY_SAMTOOLS "convert it, as with samtools fastq"
#define BY_SEQRET "convert it, as with EMBOSS seqret"
#define BY_LINES "search it as text"

/* The columns up to a read's letters, which may be too long for the opening to hold. */
enum { SAM_COLUMNS = 10, SAM_FLAG = 1, SAM_POSITION = 3 };

enum { OPENING_SIZE = 4096 }; /* bytes */

static const struct {
    signature start;
    other_format format;
} known_formats[] = {
    {SIGNATURE("LOCUS  "), {.name = "GenBank", .advice = BY_SEQRET}},
    {SIGNATURE("ID   "), {.name = "EMBL or UniProt text", .advice = BY_SEQRET}},
    {SIGNATURE("CLUSTAL "), {.name = "a Clustal alignment", .advice = BY_SEQRET}},
    {SIGNATURE("# STOCKHOLM"), {.name = "a Stockholm alignment", .advice = BY_SEQRET}},
    {SIGNATURE("ABIF\0"), {.name = "an ABI trace", .advice = BY_SEQRET}},
    {SIGNATURE_BETWEEN("@HD\tAA:", "@HD\tZZ:"), {.name = "SAM", .advice = BY_SAMTOOLS}},
    {SIGNATURE_BETWEEN("@SQ\tAA:", "@SQ\tZZ:"), {.name = "SAM", .advice = BY_SAMTOOLS}},
    {SIGNATURE_BETWEEN("@RG\tAA:", "@RG\tZZ:"), {.name = "SAM", .advice = BY_SAMTOOLS}},
    {SIGNATURE_BETWEEN("@PG\tAA:", "@PG\tZZ:"), {.name = "SAM", .advice = BY_SAMTOOLS}},
    {SIGNATURE("BAM\1"), {.name = "BAM", .advice = BY_SAMTOOLS}},
    {SIGNATURE_BETWEEN("CRAM\1", "CRAM\4"), {.name = "CRAM", .advice = BY_SAMTOOLS}},
    {SIGNATURE("\x43\x27\x41\x1a"), {.name = "2bit", .advice = "convert it with twoBitToFa"}},
    {SIGNATURE("\x1a\x41\x27\x43"), {.name = "2bit", .advice = "convert it with twoBitToFa"}},
    {SIGNATURE("##fileformat=VCF"), {.name = "VCF", .advice = BY_LINES}},
    {SIGNATURE("##gff-version"), {.name = "GFF", .advice = BY_LINES}},
};

static bool is_number(slice text) {
    for (size_t at = 0; at < text.size; at++)
        if (text.data[at] < '0' || text.data[at] > '9') return false;
    return text.size > 0;
}

/* samtools view leaves the header out. A row's flag and position are numbers. */
static bool begins_with_sam_row(slice text) {
    slice row = take_until(&text, '\n');
    for (size_t column = 0; column < SAM_COLUMNS; column++) {
        if (row.size == 0) return false;
        slice cell = take_until(&row, '\t');
        if ((column == SAM_FLAG || column == SAM_POSITION) && !is_number(cell)) return false;
    }
    return true;
}

slice headerless_opening(source *in) {
    slice ahead = source_ahead(in);
    if (ahead.size == 0 || ahead.data[0] == '>' || ahead.data[0] == '@') return (slice){0};

    for (bool has_more = true; has_more && source_ahead(in).size < OPENING_SIZE;)
        has_more = source_look_further(in, OPENING_SIZE, MAY_WAIT) > 0;
    ahead = source_ahead(in);
    ahead.size = min_size(ahead.size, OPENING_SIZE);
    return ahead;
}

other_format other_format_of(source *in) {
    for (size_t i = 0; i < COUNT_OF(known_formats); i++)
        if (source_begins_with(in, &known_formats[i].start)) return known_formats[i].format;

    slice opening = headerless_opening(in);
    if (opening.size > 0 && begins_with_sam_row(opening))
        return (other_format){.name = "SAM", .advice = BY_SAMTOOLS};
    return (other_format){0};
}
