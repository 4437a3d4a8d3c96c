"""Command lines that the release accepted give the same results now."""
import contextlib
import os
import shlex
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import command_lines
import corrections
from builds import PRESENT_BUILD, RELEASED_BUILD
from flag_table import FLAGS, SYNONYMS
from promise import broken_promise
from sandbox import Sandbox

RELEASED, PRESENT = RELEASED_BUILD / "hayfork", PRESENT_BUILD / "hayfork"
REGEX_FLAGS = {"--extended-regexp", "--basic-regexp", "--perl-regexp"}
MOST_SHOWN = 25


def is_refusal(outcome):
    return outcome.status == 2 and not outcome.output


def compare(lines, program=PRESENT, skips_refusals=False):
    """For each line that is compared, what `program` does differently, or None."""
    differences = []
    with contextlib.closing(Sandbox()) as sandbox:
        for line in lines:
            old = sandbox.run(RELEASED, line)
            if not (skips_refusals and is_refusal(old)):
                difference = broken_promise(line, old, sandbox.run(program, line))
                differences.append(difference and f"{shlex.join(line)!r}: {difference}")
    return differences


class InSandbox(unittest.TestCase):
    inputs = None

    def setUp(self):
        self.sandbox = Sandbox(self.inputs)
        self.addCleanup(self.sandbox.close)


class Command(unittest.TestCase):
    def assert_kept(self, lines, **more):
        workers = len(os.sched_getaffinity(0))
        with ThreadPoolExecutor(workers) as pool:
            differences = sum(pool.map(lambda share: compare(lines[share::workers], **more), range(workers)), [])
        found, compared = list(filter(None, differences)), len(differences)
        if found:
            self.fail(f"{len(found)} of {compared} command lines changed:\n" + "\n".join(found[:MOST_SHOWN]))
        self.assertGreater(compared, len(lines) * 2 // 3)

    def test_every_spelling_of_every_flag(self):
        self.assert_kept(command_lines.every_spelling())

    def test_every_layout(self):
        """What the release refused, a later version may accept."""
        self.assert_kept(command_lines.every_layout(), skips_refusals=True)

    def test_numbers_errors_and_the_environment(self):
        self.assert_kept(command_lines.others())


class Corrections(InSandbox):
    inputs = corrections.INPUTS

    def test_each_has_its_new_value(self):
        for command, status, output in corrections.CORRECTIONS:
            with self.subTest(command):
                old, new = (self.sandbox.run(program, shlex.split(command)) for program in (RELEASED, PRESENT))
                self.assertNotEqual((old.status, old.output.decode()), (status, output), "this is no correction")
                self.assertEqual((new.status, new.output.decode()), (status, output))


class TheCheckItself(InSandbox):
    def seen(self, flag, spelling):
        outcome = self.sandbox.run(RELEASED, command_lines.use_of(flag, spelling))
        return outcome.status, outcome.output, outcome.written, b"engine: " in outcome.messages

    def test_each_flag_is_used_where_it_matters(self):
        """Otherwise a spelling could take on another meaning unnoticed."""
        self.assertIn(("yes", "always"), SYNONYMS)
        for flag in FLAGS:
            with self.subTest(str(flag)):
                results = [self.seen(flag, meaning[0]) for meaning in command_lines.meanings_of(flag)]
                if str(flag) not in REGEX_FLAGS:
                    self.assertTrue(all(status < 2 or output for status, output, *_ in results))
                if str(flag) not in command_lines.FLAGS_WITHOUT_VISIBLE_EFFECT:
                    self.assertNotEqual(results, [self.seen(flag, [])] * len(results))

    def test_it_notices_a_broken_command(self):
        """Each script is the release with one fault, and meets the listed lines that have the word."""
        lines = command_lines.every_spelling()
        with tempfile.TemporaryDirectory() as folder:
            for word, script, complaint in [
                    ("--json", 'real "$@" | sed s/distance/errors/', "output"),
                    ("--quiet", 'real "$@"; exit 1', "status"),
                    ("--paired", 'real "$@" && echo >>out2', "files"),
                    ("--norm", '[ "$1" != --norm ] || exit 2; real "$@"', "status"),
                    ("--color=force", 'shift; real "$@"', "output"),
                    ("--help", 'real "$@" | grep -v -e --rank', "output"),
                    ("--generate=zsh", "real --generate=fish", "output"),
                    ("--explain=html", 'real "$@" | sed s/verdict/result/', "output"),
                    ("--stats", '{ real "$@" 2>&1 >&3 | sed s/bytes/size/ >&2; } 3>&1', "stats")]:
                with self.subTest(word):
                    program = Path(folder, word.strip("-"))
                    program.write_text(f'#!/bin/sh\nreal() {{ {shlex.quote(str(RELEASED))} "$@"; }}\n{script}\n')
                    program.chmod(0o755)
                    found = filter(None, compare([line for line in lines if line[0] == word], program))
                    self.assertIn(f": {complaint} ", "\n".join(found))
