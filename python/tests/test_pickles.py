"""Pickles, which are stored, and so must stay readable."""
import copy
import pickle

import pytest

import hayfork
from hayfork import Hit, Matcher, SequenceHit, TextHit

# Written by the first version that had format 1. Never regenerate it.
FORMAT_1 = (
    b'\x80\x04\x95\xf3\x00\x00\x00\x00\x00\x00\x00\x8c\x08builtins\x94\x8c\x07getattr\x94\x93\x94\x8c\x07hayfork'
    b'\x94\x8c\x07Matcher\x94\x93\x94\x8c\x05_load\x94\x86\x94R\x94K\x01\x8c\x05AACCG\x94\x85\x94\x8c\x06primer\x94'
    b'\x85\x94}\x94(\x8c\nmismatches\x94K\x01\x8c\x03dna\x94\x88\x8c\x06strand\x94\x8c\x07reverse\x94u\x87\x94\x86'
    b'\x94R\x94h\x02\x8c\x07hayfork\x94\x8c\x04Hits\x94\x93\x94\x8c\x05_load\x94\x86\x94R\x94K\x01C \x01\x00\x00'
    b'\x00\x00\x00\x00\x00\x06\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01\x00\x00\x00-\x00\x00'
    b'\x00\x94\x86\x94R\x94\x8c\x07hayfork\x94\x8c\x03Hit\x94\x93\x94(K\x01K\x06K\x00K\x01\x8c\x01-\x94t\x94R\x94'
    b'\x87\x94.'
)


class Labelled(Matcher):
    def __new__(cls, label):
        self = super().__new__(cls, "needle")
        self.label = label
        return self


def test_format_1_is_still_read():
    matcher, hits, hit = pickle.loads(FORMAT_1)
    assert repr(matcher) == "Matcher({'primer': 'AACCG'}, mismatches=1, dna=True, strand='reverse')"
    assert hits == matcher.find_all("TCGGTA") == [hit] == [(1, 6, 0, 1, "-")]


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
@pytest.mark.parametrize("patterns, text, options", [
    (["a\ud800c", "é?c"], "A\ud800x ÉÉÉ", {"mismatches": 1, "ignore_case": True, "wildcard": "?", "overlap": False}),
    ({("a", 1): b"abcd"}, b"abd abdx", {"edits": 1, "whole_word": True, "engine": "myers", "memory_limit": 10**8}),
    ([], "", {}),
])
def test_round_trip(protocol, patterns, text, options):
    matcher = Matcher(patterns, **options)
    hits = matcher.find_all(text)
    again, hits_again = pickle.loads(pickle.dumps((matcher, hits), protocol))
    assert (repr(again), again.names) == (repr(matcher), matcher.names)
    assert again.find_all(text) == hits_again == hits
    assert bool(hits) == bool(patterns)


def test_a_pickle_names_only_what_is_public():
    values = [Hit(0, 1, 0), TextHit("f", 1, 0, 1, "a", 0, "a"), SequenceHit("f", "r", 0, 1, "+", "A", 0, "A"),
              hayfork.find_all("a", "a")]
    assert pickle.loads(pickle.dumps(values)) == values
    assert b"hayfork._" not in pickle.dumps([values, Matcher("a")])


@pytest.mark.parametrize("value", [Matcher("a"), hayfork.find_all("a", "a")])
def test_a_later_format_is_refused(value):
    load, (number, stored), *_ = value.__reduce__()
    assert number == 1
    with pytest.raises(ValueError, match=f"format 2, and hayfork {hayfork.__version__} reads format 1"):
        load(2, None)


@pytest.mark.parametrize("rows", [b"short", b"\xff" * 32])
def test_damaged_hits_are_refused(rows):
    load, _ = hayfork.find_all("a", "a").__reduce__()
    with pytest.raises(ValueError, match="damaged"):
        load(1, rows)


def test_a_subclass_keeps_its_class_and_attributes():
    for again in pickle.loads(pickle.dumps(Labelled("x"))), copy.deepcopy(Labelled("x")):
        assert (type(again), again.label, again.count("needle")) == (Labelled, "x", 1)
