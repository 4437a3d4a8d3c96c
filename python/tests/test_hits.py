"""Hit as a named tuple, and Hits as a sequence and as columns."""
import collections.abc
import hashlib
import sys

import numpy
import pandas
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hayfork
from hayfork import Hit, Hits

FIELDS = ["start", "end", "pattern", "distance", "strand"]
ROWS = [(0, 4, 0, 0, "+"), (5, 9, 0, 0, "-"), (10, 14, 1, 1, "+")]


def three_hits():
    return hayfork.find_all(["AACC", "ATAG"], "AACC GGTT CTAG", dna=True, mismatches=1)[:3]


def test_a_hit_behaves_as_a_tuple():
    hit = Hit(start=1, end=2, pattern=3, distance=4, strand="-")
    fields = (1, 2, 3, 4, "-")
    assert tuple(getattr(hit, name) for name in FIELDS) == tuple(hit) == fields
    assert hit == fields and fields == hit and hit != Hit(1, 2, 3, 4) and hit != list(fields)
    assert (hit[-1], hit[:2], len(hit), hash(hit)) == ("-", (1, 2), 5, hash(fields))
    assert sorted([hit, Hit(1, 2, 3, 4), (0,)]) == [(0,), Hit(1, 2, 3, 4), hit]
    assert eval(repr(hit)) == hit
    assert hit._asdict() == dict(zip(FIELDS, fields))
    match hit:
        case Hit(start, end, strand="-"):
            assert (start, end) == (1, 2)
        case _:
            pytest.fail("no match")


def test_a_hit_is_immutable_and_has_a_real_strand():
    with pytest.raises(AttributeError):
        Hit(0, 1, 0).start = 1
    with pytest.raises(ValueError, match="strand"):
        Hit(0, 1, 0, 0, "x")


def test_hits_are_a_sequence():
    hits = three_hits()
    assert isinstance(hits, collections.abc.Sequence)
    assert hits == ROWS and hits == three_hits() and hits != hits[::-1] and hits != ROWS[:2]
    assert (hits[-1], list(reversed(hits))) == (ROWS[-1], ROWS[::-1])
    assert ROWS[1] in hits and (hits.index(ROWS[1]), hits.count(ROWS[1])) == (1, 1)
    assert hits and not hits[:0]
    with pytest.raises(ValueError):
        hits.index(ROWS[1], 2)
    for index in 3, -4, 10**30:
        with pytest.raises(IndexError):
            hits[index]
    with pytest.raises(TypeError):
        Hits()


@given(st.slices(3))
def test_slices_are_a_list_s(part):
    assert isinstance(three_hits()[part], Hits) and list(three_hits()[part]) == ROWS[part]


def test_many_hits_are_compact_and_print_briefly():
    hits = hayfork.find_all("a", "a" * 100_000)
    assert 32 * 100_000 <= sys.getsizeof(hits) < 33 * 100_000
    assert repr(hits).endswith("strand='+')] and 99994 more>")


def test_numpy_takes_the_columns_without_a_copy():
    hits = three_hits()
    table = numpy.asarray(hits)
    assert list(table.dtype.names) == FIELDS and table.tolist() == ROWS
    assert numpy.shares_memory(table, numpy.asarray(hits)) and not table.flags.writeable
    assert hashlib.sha256(hits).digest() == hashlib.sha256(table.tobytes()).digest()
    del hits
    assert table["start"].tolist() == [0, 5, 10]


def test_pandas_takes_the_columns():
    expected = pandas.DataFrame(ROWS, columns=FIELDS).to_dict("list")
    assert pandas.DataFrame(numpy.asarray(three_hits())).to_dict("list") == expected
    assert pandas.DataFrame(three_hits()).to_dict("list") == expected


def test_no_hits_still_have_columns():
    frame = pandas.DataFrame(numpy.asarray(hayfork.find_all("a", "")))
    assert (list(frame.columns), len(frame)) == (FIELDS, 0)
