"""Arguments that are easy to get wrong give the right hits, or a message that names the cause."""
import collections

import numpy
import pandas
import pytest

from hayfork import InputWarning, Matcher, explain

pytestmark = pytest.mark.filterwarnings("error::hayfork.InputWarning")
FRAME = pandas.DataFrame({"a": ["x"]})


@pytest.fixture
def file(tmp_path):
    return tmp_path / "f"


@pytest.mark.parametrize("patterns, options", [
    (["xab", "\ufeffzz"], {"mismatches": 1}), ([b"xab", b"\xef\xbb\xbfzz"], {}), ("\ufeffab", {"whole_line": True})])
def test_a_stray_byte_order_mark_is_warned_of(file, patterns, options):
    file.write_bytes("\ufeffab".encode())
    matcher = Matcher(patterns, **options)
    with pytest.warns(InputWarning, match="byte-order mark.*utf-8-sig") as caught:
        matcher.search_file(file)
    assert [warning.filename for warning in caught] == [__file__]
    matcher.search_file(file, raw=True)


@pytest.mark.parametrize("word, encoding", [("café", "latin1"), ("cafe", "utf-16-le")])
def test_bytes_patterns_meet_decoded_text(file, word, encoding):
    file.write_bytes(word.encode(encoding))
    own_bytes = Matcher(word.encode(encoding))
    with pytest.warns(InputWarning, match="searched as UTF-8"):
        own_bytes.search_file(file, encoding=encoding)
    assert len(list(own_bytes.search_file(file, raw=True))) == 1
    assert len(list(Matcher(word.encode()).search_file(file, encoding=encoding))) == 1


@pytest.mark.parametrize("word, encoding", [
    *[("café", name) for name in "latin-1 utf-8-sig utf_8 U8 utf-16-le utf_16_be utf_16 utf-32-le".split()],
    ("žena", "iso8859_2"), ("žena", "mac_latin2"), ("қаз", "kz1048"), ("қаз", "ptcp154"),
    ("мир", "koi8_r"), ("日本", "euc_jp"), ("日本", "shift_jis"), ("한국", "euc_kr")])
def test_encodings_by_their_names_in_python(file, word, encoding):
    file.write_bytes(f"a {word}\n".encode(encoding))
    assert [hit.match for hit in Matcher(word).search_file(file, encoding=encoding)] == [word]


@pytest.mark.parametrize("call, error, message", [
    (lambda: Matcher(FRAME), TypeError, "one column"),
    (lambda: Matcher("a").count_each(FRAME), TypeError, "one column"),
    (lambda: Matcher("a").replace("a", FRAME), TypeError, "not DataFrame"),
    (lambda: Matcher("a").replace("a", {"x"}), TypeError, "not set"),
    (lambda: Matcher(["a", "b"]).replace("a", pandas.Series({"b": "B", "a": "A"})), TypeError, "Series with labels"),
    (lambda: Matcher(b"bc").find_all(numpy.array([b"ab", b"cd"])), TypeError, "array of strings"),
    (lambda: Matcher({"a", b"b"}), TypeError, "like the first"),
    (lambda: Matcher("a").search_file("f", encoding=3), TypeError, "encoding must be str, not int"),
    (lambda: Matcher("a").search_file("f", encoding="rot13"), ValueError, "rot13"),
    (lambda: Matcher("a").search_file("f", on_error="ignore"), TypeError, "on_error must be a function"),
    (lambda: explain("a", engine=None), TypeError, "engine must be str, not NoneType"),
    (lambda: Matcher("ACGT", dna=True, whole_word=True), ValueError, "whole_word cannot be used with dna"),
    (lambda: Matcher({"good": "ACGT", "bad": "AC!T"}, dna=True), ValueError, r"^pattern 'bad' \('AC!T'\): "),
    (lambda: Matcher({"good": "a", "bad": None}), TypeError, "^pattern 'bad', like the first"),
    (lambda: explain({"good": "a", "bad": None}), TypeError, "^pattern 'bad'"),
    (lambda: Matcher({"x": "a", "y": "b"}).replace("", {"x": "", "z": ""}), ValueError, "no replacement .* 'y'"),
    (lambda: Matcher("a").find_all(text="a"), TypeError, r"^Matcher\.find_all"),
])
def test_the_message_names_the_cause(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_arrays_of_byte_strings_are_searched_item_by_item():
    matcher = Matcher(numpy.array([b"bc", b"cd"]))
    assert matcher.count_each(numpy.array([b"ab", b"cd"])) == [0, 1]
    assert matcher.count(numpy.frombuffer(b"abcd", "S1")) == 2


def test_a_set_is_sorted():
    assert Matcher(set("qwertyuiop")).patterns == tuple("eiopqrtuwy")


def test_a_name_missing_among_many():
    matcher = Matcher({number: f"<{number}>" for number in range(100)})
    with pytest.raises(ValueError, match="no replacement for the pattern 1$"):
        matcher.replace("", {0: ""})
    with pytest.raises(ValueError, match="no replacement for the pattern 0$"):
        matcher.replace("<0>", dict.fromkeys(range(1, 101), ""))
    assert matcher.replace("a<7>", collections.defaultdict(str)) == "a"


def test_repeated_patterns_count_once_only_in_files(file):
    file.write_text("a")
    matcher = Matcher(["a", "a"])
    assert (matcher.count("a"), len(list(matcher.search_file(file)))) == (2, 1)
