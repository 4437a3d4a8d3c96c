/* hf_memmem and its parts against the C library, and counting a byte. */
#include "lib/exact/two_way.h"
#include "lib/simd/kernels.h"
#include "support/check.h"

static void check_all(const uint8_t *source, size_t size, const uint8_t *pattern, size_t m) {
    const uint8_t *text = guarded_copy(source, size, one_in(2) ? GUARD_AFTER : GUARD_BEFORE);
    const void *expected = memmem(text, size, pattern, m);
    assert_ptr_equal(hf_memmem(text, size, pattern, m), expected);
    assert_ptr_equal(hf_two_way_find(text, size, pattern, m), expected);
    if (m >= 2 && m <= size && size < 1000)
        assert_ptr_equal(hf_kernels_choose()->find_short(text, size, pattern, m), expected);
}

TEST(empty_pattern_is_at_the_start) {
    const char *text = "abc";
    assert_ptr_equal(hf_memmem(text, 3, "", 0), text);
    assert_null(hf_memmem(text, 0, "a", 1));
}

TEST(every_short_case) {
    uint8_t text[11], pattern[7];
    for (size_t m = 1; m <= sizeof pattern; m++) {
        for (size_t number = 0; number < (size_t)1 << (m + sizeof text); number++) {
            spell_number(text, sizeof text, "ab", number);
            spell_number(pattern, m, "ab", number >> sizeof text);
            check_all(text, sizeof text, pattern, m);
        }
    }
}

TEST(random_cases) {
    static uint8_t text[70000], pattern[300];
    seed_random(4);
    FOR_EACH_ISA {
        for (size_t i = scaled(10000); i > 0; i--) {
            size_t size = random_between(1, one_in(50) ? sizeof text : 700);
            random_text(text, one_in(2) ? "abc" : one_in(2) ? "aaaaaaaaaaaaaaaaaaab" : "a", size);
            if (one_in(8)) fill_fibonacci(text, size);
            size_t m = random_between(1, min_size(size, one_in(2) ? 12 : sizeof pattern));
            memcpy(pattern, text + random_below(size - m + 1), m);
            if (one_in(2)) pattern[random_below(m)] ^= 3;
            if (one_in(2)) memcpy(text + size - m, pattern, m);
            check_all(text, size, pattern, m);
        }
    }
}

TEST(counts_a_byte) {
    static uint8_t text[70000];
    seed_random(5);
    FOR_EACH_ISA {
        for (size_t i = 0; i < 600; i++) {
            size_t size = random_text(text, i % 2 ? "\n" : "ab\n", i < 590 ? i : sizeof text - i);
            size_t expected = 0;
            for (size_t at = 0; at < size; at++) expected += text[at] == '\n';
            const uint8_t *copy = guarded_copy(text, size, GUARD_AFTER);
            assert_int_equal(hf_kernels_choose()->count_byte(copy, size, '\n'), expected);
            assert_int_equal(hf_count_byte(copy, size, '\n'), expected);
        }
    }
}

RUN_TESTS(cmocka_unit_test(empty_pattern_is_at_the_start), cmocka_unit_test(every_short_case),
          cmocka_unit_test(random_cases), cmocka_unit_test(counts_a_byte))
