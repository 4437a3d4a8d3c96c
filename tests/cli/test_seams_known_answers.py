"""The tests with known answers, again in tiny blocks."""
import itertools

import test_approximate
import test_basics
import test_sequences
import test_sets
from support import TINY_BLOCKS, in_blocks_of

MOST_BLOCKS = 2000  # in one input, so that large ones stay quick


class InTinyBlocks:
    """Each command gets the next size."""

    def setUp(self):
        self.sizes, self.largest_file = itertools.cycle(TINY_BLOCKS), 0
        super().setUp()

    def write(self, name, content):
        self.largest_file = max(self.largest_file, len(content))
        return super().write(name, content)

    def attempt(self, *arguments, stdin=b"", env=None, **more):
        size = next(self.sizes) + max(self.largest_file, len(stdin)) // MOST_BLOCKS
        return super().attempt(*arguments, stdin=stdin, env={**in_blocks_of(size), **(env or {})}, **more)


class Outputs(InTinyBlocks, test_basics.Outputs):
    pass


class Sets(InTinyBlocks, test_sets.Sets):
    test_a_million_identifiers = None  # it is about memory
    test_spellings_do_not_make_overlapping_hits_quadratic = None  # its context is many blocks long


class Approximate(InTinyBlocks, test_approximate.Approximate):
    pass


class SequenceHits(InTinyBlocks, test_sequences.Hits):
    test_a_chromosome_streams = None  # it is about memory
