/* Every encoding that iconv lists: hits are found at the file's own offsets, and invalid bytes take
 * no neighbour with them. */
#include "files/decode/converter.h"
#include "files/decode/decoder.h"
#include "fixture.h"
#include "trickle.h"

enum { NAME_SIZE = 80, ROOM = 4096 };

/* Letters of many scripts, some of which a code page spells as a letter and an accent. */
static const char *const samples[] = {"é",  "ệ",  "ế",  "ñ",  "Ê",  "ж",  "λ",  "ש",
                                      "שׁ",  "ب",  "ก",  "கொ", "ஸ்ரீ", "あ", "か゚", "ｱ",
                                      "語", "中", "한", "😀",  "€",  "x",  " ",  "7"};

/* Calls `check` for each name, or in slow builds a spread of them. Returns how many it took up. */
static size_t for_each_encoding(bool (*check)(const encoding *e)) {
    FILE *list = popen("iconv -l", "r");
    assert_non_null(list);
    size_t checked = 0, stride = 1000 / scaled(1000);
    char name[NAME_SIZE];
    for (size_t i = 0; fscanf(list, "%79s", name) == 1; i++) {
        encoding e;
        problem failure;
        if (i % stride == 0 && encoding_named(name, &e, &failure)) checked += check(&e);
    }
    assert_int_equal(pclose(list), 0);
    return checked;
}

/* ---- Writing test files ---- */

typedef struct {
    iconv_t converter;
    uint8_t bytes[ROOM];
    size_t size;
} writer;

static void writer_open(writer *w, const encoding *e) {
    w->size = 0;
    assert_true(converter_open(&w->converter, e->name, "UTF-8"));
}

static bool put(writer *w, const char *text) {
    conversion c = convert(w->converter, slice_of(text), w->bytes + w->size, ROOM - w->size);
    w->size += c.produced;
    return c.stop == 0;
}

static slice writer_close(writer *w) {
    w->size += converter_flush(w->converter, w->bytes + w->size, ROOM - w->size);
    iconv_close(w->converter);
    return (slice){.data = w->bytes, .size = w->size};
}

static bool can_spell(const encoding *e, const char *text) {
    writer w;
    writer_open(&w, e);
    bool is_written = put(&w, text);
    slice bytes = writer_close(&w);

    iconv_t reader;
    uint8_t back[ROOM];
    assert_true(converter_open(&reader, "UTF-8", e->name));
    size_t size = convert(reader, bytes, back, ROOM).produced;
    size += converter_flush(reader, back + size, ROOM - size);
    iconv_close(reader);
    return is_written && slices_equal((slice){.data = back, .size = size}, slice_of(text));
}

static void expect_needles(const encoding *e, slice file, const char *expected) {
    setup s;
    set_up(&s, "needle", line_options());
    input_spec input = memory_input("f", file);
    set_inputs(&s, &input, 1);
    s.config.reading = (reading_rules){.declared = e};
    s.config.block_size = one_in(2) ? 0 : random_between(1, 20);

    char *found = search_by_callback(&s.config);
    if (strcmp(found, expected) != 0) fail_msg("%s gave\n%sand not\n%s", e->name, found, expected);
    free(found);
    tear_down(&s);
}

static void note_needle(transcript *t, uint64_t line, size_t start, size_t size) {
    located_hit hit = {.line = line, .start = start, .end = start + size};
    hit.match = slice_of("needle");
    transcribe_hit(t, "f", &hit);
}

/* ---- Offsets ---- */

static bool check_offsets(const encoding *e) {
    if (!can_spell(e, "needle\n")) return false;
    writer w;
    writer_open(&w, e);
    put(&w, "needle");
    size_t before = w.size;
    put(&w, "needle");
    size_t needle_size = w.size - before;
    put(&w, "\n");

    /* Where the writer stands after a needle is where that ends. */
    transcript expected = transcript_new();
    note_needle(&expected, 1, before - needle_size, needle_size);
    note_needle(&expected, 1, before, needle_size);
    for (size_t i = 0, line = 2; i < COUNT_OF(samples); i++) {
        if (!can_spell(e, samples[i])) continue;
        put(&w, samples[i]);
        put(&w, samples[i]);
        put(&w, "needle");
        note_needle(&expected, line++, w.size - needle_size, needle_size);
        put(&w, samples[i]);
        put(&w, "\n");
    }
    expect_needles(e, writer_close(&w), expected.text);
    free(expected.text);
    return true;
}

TEST(offsets_count_the_bytes_of_the_file) {
    seed_random(1);
    assert_true(for_each_encoding(check_offsets) > 0);
}

/* ---- Faults ---- */

static bool check_invalid_byte(const encoding *e) {
    if (e->unit > 1 || !can_spell(e, "needle\n")) return false;
    iconv_t reader;
    assert_true(converter_open(&reader, "UTF-8", e->name));
    unsigned invalid = UINT8_MAX;
    while (invalid > 0 && convert_lone_byte(reader, (uint8_t)invalid).at_once.stop != EILSEQ)
        invalid--;
    iconv_close(reader);
    if (invalid == 0) return false;

    writer w;
    writer_open(&w, e);
    put(&w, "needle");
    size_t at = w.size;
    w.bytes[w.size++] = (uint8_t)invalid;
    put(&w, "needle\n");

    transcript expected = transcript_new();
    note_needle(&expected, 1, at - 6, 6);
    note_needle(&expected, 1, at + 1, 6);
    problem warning = {0};
    (void)snprintf(warning.text, sizeof warning.text, "bytes that are not valid %s", e->name);
    transcribe_batch(&(hit_batch){.input = "f", .problem = &warning}, &expected);
    expect_needles(e, writer_close(&w), expected.text);
    free(expected.text);
    return true;
}

TEST(an_invalid_byte_harms_neither_neighbour) {
    seed_random(2);
    assert_true(for_each_encoding(check_invalid_byte) > 0);
}

static byte_array decode(const encoding *e, slice bytes, size_t piece, offset_table *offsets) {
    trickle t;
    bool had_faults = false;
    source *text = decoding_source(trickle_open(&t, bytes, piece), e, offsets, &had_faults);
    byte_array decoded = {0};
    assert_true(read_all(text, &decoded, SIZE_MAX));
    trickle_close(&t, text);
    return decoded;
}

static void check_table(const encoding *e, offset_table *table, size_t text_size, size_t size) {
    for (size_t at = 0; at < text_size; at++) {
        uint64_t start = offset_table_start(table, at), end = offset_table_end(table, at + 1);
        uint64_t earlier = offset_table_start(table, minus(at, 1));
        if (earlier > start || start > end || end > size)
            fail_msg("%s: the offsets of byte %zu are out of order", e->name, at);
    }
}

static bool check_random_bytes(const encoding *e) {
    static const char shifts[] = "\x1B\x1B\x0E\x0F$$()BAN+-~{";
    uint8_t noise[400];
    for (size_t i = 0; i < sizeof noise; i++)
        noise[i] = one_in(4) ? (uint8_t)shifts[random_below(sizeof shifts - 1)]
                             : (uint8_t)random_below(256);
    slice bytes = {.data = noise, .size = sizeof noise};

    offset_table table = OFFSET_TABLE_INIT;
    byte_array whole = decode(e, bytes, SIZE_MAX, NULL);
    byte_array cut = decode(e, bytes, random_between(1, 3), NULL);
    byte_array tracked = decode(e, bytes, random_between(1, 500), e->unit == 0 ? &table : NULL);
    if (!slices_equal(bytes_slice(&whole), bytes_slice(&cut)) ||
        !slices_equal(bytes_slice(&whole), bytes_slice(&tracked)))
        fail_msg("%s: the text depends on how the bytes come", e->name);
    if (e->unit == 0) check_table(e, &table, tracked.size, bytes.size);

    offset_table_free(&table);
    bytes_free(&whole);
    bytes_free(&cut);
    bytes_free(&tracked);
    return true;
}

TEST(any_bytes_give_one_text_however_they_come) {
    seed_random(3);
    assert_true(for_each_encoding(check_random_bytes) > 0);
}

RUN_TESTS(cmocka_unit_test(offsets_count_the_bytes_of_the_file),
          cmocka_unit_test(an_invalid_byte_harms_neither_neighbour),
          cmocka_unit_test(any_bytes_give_one_text_however_they_come))
