/* The layouts are those of PKWARE's APPNOTE.TXT. */
#include "zip_end.h"

#include "files/base/failure.h"

enum {
    MARK_SIZE = 4,
    LONGEST_COMMENT = 0xFFFF,

    END_SIZE = 22,
    END_DISK_AT = 4,
    END_INDEX_DISK_AT = 6,
    END_INDEX_SIZE_AT = 12,
    END_INDEX_OFFSET_AT = 16,
    END_COMMENT_SIZE_AT = 20,

    /* Zip64 puts a wider record, and then a locator, before the usual one. */
    WIDE_END_SIZE = 56,
    WIDE_INDEX_SIZE_AT = 40,
    WIDE_INDEX_OFFSET_AT = 48,
    LOCATOR_SIZE = 20,

    ENTRY_SIZE = 46,
    ENTRY_OFFSET_AT = 42,
};

static uint64_t number_at(const uint8_t *low_first, size_t size) {
    uint64_t number = 0;
    while (size > 0) number = number << 8 | low_first[--size];
    return number;
}

static bool read_exactly(raw_source *file, uint64_t offset, uint8_t *out, size_t size) {
    int error_number = 0;
    size_t got = raw_read_at(file, offset, out, size, &error_number);
    if (error_number != 0) fail_to_read(&file->base.shared->problem, error_number);
    return got == size;
}

/* Reads the `size` bytes at `offset`, and tells whether they begin with the mark. */
static bool read_record(raw_source *file, uint64_t offset, const char *mark, uint8_t *out,
                        size_t size) {
    return read_exactly(file, offset, out, size) && memcmp(out, mark, MARK_SIZE) == 0;
}

typedef struct {
    uint64_t end; /* in the file */
    uint64_t size, stated_offset;
} zip_index;

static zip_index index_before(raw_source *file, const uint8_t *record, uint64_t offset) {
    uint8_t wide[WIDE_END_SIZE + LOCATOR_SIZE];
    if (offset >= sizeof wide &&
        read_record(file, offset - sizeof wide, "PK\6\6", wide, sizeof wide))
        return (zip_index){
            .end = offset - sizeof wide,
            .size = number_at(wide + WIDE_INDEX_SIZE_AT, 8),
            .stated_offset = number_at(wide + WIDE_INDEX_OFFSET_AT, 8),
        };
    return (zip_index){
        .end = offset,
        .size = number_at(record + END_INDEX_SIZE_AT, 4),
        .stated_offset = number_at(record + END_INDEX_OFFSET_AT, 4),
    };
}

/* The mark alone proves nothing: any program that reads zip files contains it. */
static bool is_end_record(raw_source *file, const uint8_t *record, uint64_t offset,
                          zip_end *found) {
    uint64_t end = offset + END_SIZE + number_at(record + END_COMMENT_SIZE_AT, 2);
    if (end > file->size) return false;
    uint64_t disk = number_at(record + END_DISK_AT, 2);
    uint64_t index_disk = number_at(record + END_INDEX_DISK_AT, 2);
    bool is_split = disk != 0 && disk != UINT16_MAX; /* the latter defers to Zip64 */

    /* An index that begins in an earlier part cannot be checked. */
    if (is_split && index_disk < disk) {
        *found = (zip_end){.is_split = true};
        return end == file->size && index_disk + 1 == disk;
    }

    zip_index index = index_before(file, record, offset);
    if (index.size < ENTRY_SIZE || index.size > index.end) return false;
    uint64_t start = index.end - index.size;
    uint8_t entry[ENTRY_SIZE];
    if (index.stated_offset > start || !read_record(file, start, "PK\1\2", entry, sizeof entry))
        return false;
    if (is_split) {
        *found = (zip_end){.is_split = true};
        return end == file->size;
    }

    uint64_t origin = start - index.stated_offset;
    *found = (zip_end){
        .origin = origin,
        .first_header = min_size(origin + number_at(entry + ENTRY_OFFSET_AT, 4), start),
        .record = offset,
        .is_followed = end < file->size,
    };
    return true;
}

/* It goes from one byte 5 to the one before, since text has none. */
static bool search_tail(raw_source *file, slice tail, zip_end *found) {
    enum { FIVE_AT = 2 };
    uint64_t tail_offset = file->size - tail.size;
    size_t starts = tail.size - END_SIZE + 1;
    for (const uint8_t *five; (five = memrchr(tail.data + FIVE_AT, '\5', starts));) {
        const uint8_t *record = five - FIVE_AT;
        starts = (size_t)(record - tail.data);
        if (memcmp(record, "PK\5\6", MARK_SIZE) == 0 &&
            is_end_record(file, record, tail_offset + starts, found))
            return true;
    }
    return false;
}

bool find_zip_end(raw_source *file, zip_end *found) {
    if (file->size < END_SIZE) return false;
    size_t size = min_size(file->size, END_SIZE + LONGEST_COMMENT);

    /* A small file is at hand already. */
    slice ahead = source_ahead(&file->base);
    if (ahead.size == file->size)
        return search_tail(file, slice_after(ahead, ahead.size - size), found);

    uint8_t *tail = malloc(size);
    if (!tail) return fail_for_memory(&file->base.shared->problem);
    bool is_found = read_exactly(file, file->size - size, tail, size) &&
                    search_tail(file, (slice){.data = tail, .size = size}, found);
    free(tail);
    return is_found;
}
