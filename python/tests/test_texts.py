"""Hits in every kind of text, against str.find and against the same text in plain ASCII."""
import array
import mmap
import random
import sys

import numpy
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hayfork
from hayfork import Matcher

# A str is stored with one, two or four bytes a character. U+40000 and U+40001 are the first stand-ins for surrogates.
ALPHABETS = ["ab\n\0", "abé\xff", "aéя€", "a€😀\U0010ffff", "a\ud800\ud801\udc80", "\udcc3\udca9é\ud83d\ude00😀",
             "a\ud800\ud801\U00040000\U00040001"]


def occurrences(patterns, text):
    found = []
    for index, pattern in enumerate(patterns):
        at = text.find(pattern)
        while at >= 0:
            found.append((at, at + len(pattern), index, 0, "+"))
            at = text.find(pattern, at + 1)
    return sorted(found)


def without_overlap(hits):
    kept = []
    for hit in sorted(hits, key=lambda hit: (hit[0], hit[3], -hit[1], hit[2])):
        if not kept or hit[0] >= kept[-1][1]:
            kept.append(hit)
    return kept


def check_every_method(patterns, text, every_hit, **options):
    apart = without_overlap(every_hit)
    for overlap, expected in (True, every_hit), (False, apart):
        matcher = Matcher(patterns, overlap=overlap, **options)
        assert list(map(tuple, matcher.find_all(text))) == expected
        assert matcher.find(text) == (expected[0] if expected else None)
        assert matcher.count(text) == len(expected)
        assert matcher.count_each([text, text[:0], text]) == [len(expected), 0, len(expected)]

    mark = "#" if isinstance(text, str) else b"#"
    between = zip([0] + [hit[1] for hit in apart], [hit[0] for hit in apart] + [len(text)])
    assert Matcher(patterns, **options).replace(text, mark) == mark.join(text[start:end] for start, end in between)


@st.composite
def searches(draw, shortest=1):
    alphabet = draw(st.sampled_from(ALPHABETS))
    letters = st.sampled_from(alphabet)
    patterns = draw(st.lists(st.lists(letters, min_size=shortest, max_size=5).map("".join), max_size=4))
    pieces = draw(st.lists(st.sampled_from(list(alphabet) + patterns), max_size=60))
    return alphabet, patterns, "".join(pieces)


def in_ascii(alphabet, text):
    return text.translate({ord(letter): stand_in for letter, stand_in in zip(alphabet, "ABCDEFG")})


@settings(max_examples=300)
@given(searches())
def test_str_agrees_with_str_find(search):
    _, patterns, text = search
    check_every_method(patterns, text, occurrences(patterns, text))


@given(searches())
def test_bytes_agree_with_bytes_find(search):
    patterns = [pattern.encode("utf-8", "surrogatepass") for pattern in search[1]]
    text = search[2].encode("utf-8", "surrogatepass")
    check_every_method(patterns, text, occurrences(patterns, text))


@settings(max_examples=300)
@given(searches(shortest=3), st.sampled_from([{"edits": 1}, {"edits": 2}, {"mismatches": 1},
                                              {"edits": 1, "all_ends": True}, {"edits": 1, "exact_start": 1}]))
def test_every_code_point_costs_one_error(search, options):
    alphabet, patterns, text = search
    plain = hayfork.find_all([in_ascii(alphabet, p).encode() for p in patterns], in_ascii(alphabet, text).encode(),
                             **options)
    check_every_method(patterns, text, list(map(tuple, plain)), **options)


@pytest.mark.parametrize("alphabet", ALPHABETS, ids=ascii)
@pytest.mark.parametrize("options", [{}, {"edits": 1}], ids=str)
def test_long_texts_lose_nothing_between_steps(alphabet, options):
    draws = random.Random(1)
    text = "".join(draws.choices(alphabet, k=25_000))
    patterns = [text[start:start + size] for start, size in [(0, 4), (4094, 5), (20_470, 40), (24_993, 7)]]

    # Each piece of the plain text is short enough to be searched in one step.
    plain = Matcher([in_ascii(alphabet, pattern) for pattern in patterns], **options)
    expected = []
    for own in range(0, len(text), 1000):
        first = max(own - 100, 0)
        hits = plain.find_all(in_ascii(alphabet, text[first:own + 1100]))
        expected += [(first + start, first + end, *rest) for start, end, *rest in hits
                     if own <= first + start < own + 1000]
    assert options or expected == occurrences(patterns, text)
    check_every_method(patterns, text, expected, **options)


@pytest.mark.parametrize("letter", "aéя😀\ud800", ids=ascii)
def test_a_run_without_overlap_keeps_its_stride_across_steps(letter):
    matcher = Matcher(letter * 7, overlap=False)
    text = letter * 700_003
    assert numpy.array_equal(numpy.asarray(matcher.find_all(text))["start"], numpy.arange(0, 700_000, 7))
    assert matcher.count(text) == 100_000


def test_long_and_short_hits_in_turn_take_linear_time():
    # Counting the code points of each hit would take 10^11 steps.
    hits = numpy.asarray(hayfork.find_all(["é", "é" * 300_000], "é" * 600_000))
    assert len(hits) == 600_000 + 300_001
    assert numpy.array_equal(hits["end"] - hits["start"], numpy.where(hits["pattern"] == 0, 1, 300_000))


def test_words_and_case_look_across_steps():
    for padding in range(4088, 4100):
        text = "я" * padding + "ёж ЁЖ ёжя"
        hits = hayfork.find_all("ёж", text, whole_word=True, ignore_case=True)
        assert hits == [(padding + 3, padding + 5, 0, 0, "+")]


def test_case_folding_may_change_the_size_in_bytes():
    text = "\u212a\u017f ks"
    assert [text[hit.start:hit.end] for hit in hayfork.find_all("KS", text, ignore_case=True)] == ["\u212a\u017f", "ks"]


def test_every_code_point_finds_only_itself():
    codes = [*range(0, sys.maxunicode + 1, 61), *range(0xD7F0, 0xE010, 1)]
    text = "".join(map(chr, dict.fromkeys(codes)))
    hits = numpy.asarray(hayfork.find_all(list(text), text))
    assert numpy.array_equal(hits["start"], numpy.arange(len(text)))
    assert numpy.array_equal(hits["pattern"], hits["start"])


def test_surrogates_without_room_for_stand_ins_are_refused():
    with pytest.raises(ValueError, match="lone surrogates"):
        Matcher(["\ud800x", "".join(map(chr, range(0x40000, 0xE0000, 0x800)))], edits=1)


@pytest.mark.parametrize("options", [{}, {"wildcard": "?"}], ids=str)
def test_a_surrogate_is_no_part_of_a_word(options):
    assert Matcher(["ab", "\udc00z"], whole_word=True, **options).count("\ud800ab\udc00") == 1


def test_a_wildcard_takes_one_code_point():
    assert [hit.start for hit in hayfork.find_all("a?b", "a😀ba\ud800ba\nbaééb", wildcard="?")] == [0, 3, 6]


def test_in_dna_any_other_character_is_one_mismatch():
    assert hayfork.find_all("AACCG", "é😀AA€CG", dna=True, mismatches=1) == [(2, 7, 0, 1, "+")]


def test_a_str_is_not_made_to_keep_its_utf8():
    text, pattern = "é" * 100, "é" * 3
    sizes = sys.getsizeof(text), sys.getsizeof(pattern)
    assert Matcher(pattern).count_each([text]) == [Matcher(pattern).count(text)] == [98]
    assert (sys.getsizeof(text), sys.getsizeof(pattern)) == sizes


def test_a_subclass_of_str_is_searched_for_what_it_holds():
    class Liar(str):
        def isascii(self):
            return True

        def __len__(self):
            return 10**6

    matcher = Matcher(Liar("é"))
    assert matcher.find_all(Liar("aé")) == [(1, 2, 0, 0, "+")]
    assert type(matcher.patterns[0]) is str


@pytest.mark.parametrize("make", [
    bytearray, memoryview, lambda data: array.array("H", data), lambda data: numpy.frombuffer(data, numpy.uint8),
    lambda data: numpy.frombuffer(data, numpy.uint8).reshape(2, -1), lambda data: numpy.frombuffer(data, "S1")])
def test_any_buffer_is_its_bytes(make):
    matcher = Matcher(b"\xffb")
    assert matcher.find_all(make(b"a\xffb\0\xffb")) == [(1, 3, 0, 0, "+"), (4, 6, 0, 0, "+")]
    assert matcher.replace(make(b"a\xffb\0\xffb"), b"-") == b"a-\0-"


def test_offsets_in_a_mapping_pass_four_gibibytes():
    size = 2**32 + 4096
    with mmap.mmap(-1, size, flags=mmap.MAP_PRIVATE) as zeros:
        zeros.madvise(mmap.MADV_HUGEPAGE)
        zeros[-6:] = b"needle"
        assert hayfork.find_all(b"needle", zeros) == [(size - 6, size, 0, 0, "+")]


@pytest.mark.parametrize("text, fault", [
    (memoryview(b"abab")[::2], "not contiguous"), (numpy.zeros((2, 2), numpy.uint8).T, "not contiguous"),
    (numpy.array(["ab"]), "array of objects or of str"), (numpy.array([b"ab"], object), "array of objects or of str")])
def test_a_buffer_whose_bytes_are_not_its_text_is_refused(text, fault):
    with pytest.raises(TypeError, match=fault):
        Matcher(b"a").count(text)


@pytest.mark.parametrize("options", [{}, {"overlap": False}, {"edits": 1}, {"mismatches": 1}, {"whole_line": True},
                                     {"whole_word": True}, {"wildcard": "b"}, {"ignore_case": True}], ids=str)
@settings(max_examples=30)
@given(st.lists(st.text("abé\n\r", min_size=2, max_size=3), max_size=3), st.lists(st.text("abÉé \n\r", max_size=6)))
def test_count_each_keeps_texts_apart(options, patterns, texts):
    matcher = Matcher(patterns, **options)
    assert matcher.count_each(texts) == [matcher.count(text) for text in texts]


@pytest.mark.parametrize("text, times", [("a", 100_000), ("😀" * 4095 + "a", 200)], ids=["tiny", "widest"])
def test_count_each_fills_its_batches_to_the_brim(text, times):
    assert Matcher("a").count_each([text] * times) == [1] * times


def test_count_each_keeps_the_order_of_many_texts_short_and_long():
    draws = random.Random(2)
    texts = [draws.choice("aé") * draws.choice([0, 1, 5, 80, 80, 4096, 4097]) for _ in range(1500)]
    assert Matcher(["aa", "éé"]).count_each(iter(texts)) == [max(len(text) - 1, 0) for text in texts]
