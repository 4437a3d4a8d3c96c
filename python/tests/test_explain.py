"""explain, as text and in a notebook."""
from html.parser import HTMLParser

import pytest

import hayfork


def elements_of(html):
    found = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.append((tag, dict(attributes)))
    parser.feed(html)
    return found


def test_it_prints_as_text():
    lesson = hayfork.explain("ababaca", "abababacaba", engine="kmp")
    assert str(lesson) == lesson.text == repr(lesson) + "\n"
    assert "Engine: kmp" in lesson.text and "Shifts: 2\n" in lesson.text


def test_a_notebook_gets_the_page_in_a_frame_and_nothing_else():
    lesson = hayfork.explain('"><b>&lt;', '</iframe></script>"><b>&lt;')
    (tag, attributes), = elements_of(lesson._repr_html_())
    assert (tag, attributes["srcdoc"], attributes["sandbox"]) == ("iframe", lesson.html, "allow-scripts")


def test_options_reach_the_lesson():
    assert "Hits: 1\n" in hayfork.explain("aa", "aaa", overlap=False).text
    assert "Hits: 3\n" in hayfork.explain("abc", "abcd", edits=1, all_ends=True).text
    assert "Hits: 1\n" in hayfork.explain("abc", "axc ac", mismatches=1).text
    assert "{b, a, z}" in hayfork.explain("ab", alphabet="baz").text
    assert "aho-corasick" in hayfork.explain(["he", "she"]).text


def test_numbering_from_one():
    text = hayfork.explain("a", "ba", one_based=True).text
    assert "T[1] = b" in text and "T[0]" not in text


def test_all_engines_side_by_side():
    lesson = hayfork.explain("aba", "ababa", engine="all")
    assert all(engine in lesson.text and engine in lesson.html for engine in ["naive", "kmp", "rabin-karp"])


def test_letters_are_characters_for_str_and_bytes_for_bytes():
    assert "Shifts: 1\n" in hayfork.explain("a", "éa").text
    assert "Shifts: 2\n" in hayfork.explain(b"a", "éa".encode()).text


@pytest.mark.parametrize("arguments, options, error, message", [
    (("a", b"a"), {}, TypeError, "must be str"),
    (([],), {}, ValueError, "pattern"),
    (("",), {}, ValueError, "empty"),
    (("\ud800",), {}, ValueError, "surrogate"),
    (("a", "\ud800"), {}, ValueError, "surrogate"),
    (("a", "a" * 10**6), {}, ValueError, "at most"),
    (("a",), {"alphabet": "b"}, ValueError, "alphabet"),
    (("a",), {"engine": "none"}, ValueError, "no engine"),
])
def test_refusals(arguments, options, error, message):
    with pytest.raises(error, match=message):
        hayfork.explain(*arguments, **options)
