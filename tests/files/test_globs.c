/* Globs are fnmatch's, by characters. */
#include "files/walk/glob.h"
#include "support/check.h"

#include <fnmatch.h>

static bool matches(const char *pattern, const char *name) {
    return glob_matches(slice_of(pattern), slice_of(name));
}

TEST(characters_of_any_size_count_once) {
    assert_true(matches("?.txt", "é.txt"));
    assert_false(matches("??.txt", "é.txt"));
    assert_true(matches("[а-я]?", "ж😀"));
    assert_false(matches("[!é]", "é"));
    assert_false(matches("[é]*", "è"));
    assert_true(matches("[[:upper:]][[:alpha:]]", "É語"));
    assert_false(matches("[[:lower:]]", "É"));
    assert_true(matches("caf?", "caf\xE9"));
    assert_false(matches("*\xA9", "é"));
}

static void append_one_of(char *text, const char *const *pieces, size_t count) {
    const char *piece = pieces[random_below(count)];
    memcpy(text + strlen(text), piece, strlen(piece) + 1);
}

TEST(ascii_is_as_in_fnmatch) {
    static const char *const parts[] = {
        "a",    "b",    "-",   "]",     "!",     "/",     ".",           "*",       "*",
        "?",    "\\a",  "\\*", "\\[",   "[ab]",  "[!a]",  "[^b]",        "[a-c]",   "[]a]",
        "[!]]", "[a-]", "[-]", "[\\]]", "[--/]", "[b-a]", "[[:alpha:]]", "[[.a.]]", "[[=b=]-]"};
    static const char *const endings[] = {"", "", "", "[", "[a", "\\", "[[:no:]]"};
    static const char *const letters[] = {"a", "a", "b", "c", "-", "]", "[", "!", "/", ".", "*"};
    seed_random(1);
    size_t matched = 0;
    for (size_t round = 0; round < scaled(300000); round++) {
        char pattern[100] = "", name[10] = "";
        for (size_t n = random_below(4); n > 0; n--) append_one_of(pattern, parts, COUNT_OF(parts));
        append_one_of(pattern, endings, COUNT_OF(endings));
        for (size_t n = random_below(4); n > 0; n--)
            append_one_of(name, letters, COUNT_OF(letters));

        bool expected = fnmatch(pattern, name, 0) == 0;
        if (matches(pattern, name) != expected) fail_msg("'%s' on '%s'", pattern, name);
        matched += expected;
    }
    assert_true(matched > 0);
}

TEST(classes_are_those_of_ascii) {
    static const char *const patterns[] = {
        "[[:alnum:]]", "[[:alpha:]]", "[[:blank:]]", "[[:cntrl:]]", "[[:digit:]]", "[[:graph:]]",
        "[[:lower:]]", "[[:print:]]", "[[:punct:]]", "[[:space:]]", "[[:upper:]]", "[[:xdigit:]]"};
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        for (int letter = 1; letter < 0x80; letter++) {
            char name[] = {(char)letter, 0};
            assert_int_equal(matches(patterns[i], name), fnmatch(patterns[i], name, 0) == 0);
        }
    }
}

RUN_TESTS(cmocka_unit_test(characters_of_any_size_count_once),
          cmocka_unit_test(ascii_is_as_in_fnmatch), cmocka_unit_test(classes_are_those_of_ascii))
