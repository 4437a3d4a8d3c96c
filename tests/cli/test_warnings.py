"""Warnings about inputs and flags: when each comes, and that clean input gets none."""
import io
import os
import random
import tarfile
import unicodedata
import unittest
import zipfile
from pathlib import Path

from support import TINY_BLOCKS, CommandTest, cut_at_random, in_blocks_of


def nfd(text):
    return unicodedata.normalize("NFD", text)


def zipped(text):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("member", text)
    return data.getvalue()


def tarred(text, mode):
    data, member = io.BytesIO(), tarfile.TarInfo("member")
    member.size = len(text)
    with tarfile.open(fileobj=data, mode=mode) as archive:
        archive.addfile(member, io.BytesIO(text))
    return data.getvalue()


PROTEIN = ">p\nMKVLAAGIVGLLLAQPSEF\nWELLPDQRIST\n"

# The search, an input in which it finds nothing, and words of the warning.
DOUBTFUL = [
    (["-x", "two"], b"one\rtwo\rthree\r", "the lines end in CR alone"),
    (["-x", "two"], b"one\rtwo", "tr '\\r' '\\n'"),
    (["-x", "two"], "one\rtwo\r".encode("utf-16"), "CR alone"),
    (["café"], nfd("un café\n").encode(), "has decomposed letters (NFD)"),
    (["-i", "CAFÉ"], nfd("un café\n").encode(), "--normalize"),
    ([nfd("café")], "un café\n".encode(), "has composed letters (NFC)"),
    (["café"], nfd("un café\n").encode("utf-16"), "--normalize"),
    (["Việt"], nfd("Việt Nam\n").encode(), "--normalize"),
    (["한국"], nfd("한국어\n").encode(), "--normalize"),
    ([nfd("ガス")], "ガス\n".encode(), "--normalize"),
    (["Müller"], "Herr Müller\n".encode("latin1"), "--encoding"),
    (["иголка"], "вот иголка\n".encode("cp1251") * 20, "not UTF-8"),
    (["GATTACA"], b">s\nCCGAT\nTACACC\n", "looks like FASTA, but is searched as lines; --dna"),
    (["gattaca"], b"\r\n>s one\r\nccgat\r\ntacacc\r\n", "--dna"),
    (["GATTACA"], b"@s\nTGTAATC\n+\nIIIIIII\n", "looks like FASTQ"),
    (["SEFWEL"], PROTEIN.encode(), "--seq"),
    (["--dna", "GATTACA"], b">s\nCCGAT--TACACC\n", "gaps"),
    (["--seq", "MKVL"], b">s\nMK..VL\n", "gaps"),
    (["--dna", "GATTACA"], PROTEIN.encode(), "not bases"),
    (["--dna", "GATTACA"], b"It is a truth universally acknowledged\n", "not bases"),
]

CLEAN = [
    (["two"], b"one\r\ntwo\r\n"),
    (["two"], b"10%\r20%\rdone\ntwo\n"),
    (["two"], b"two\r"),
    (["two"], b"\1\2one\rtwo\r"),
    (["-z", "two"], b"one\rtwo\r"),
    (["one\rtwo"], b"one\rtwo\r"),
    (["--raw", "two"], b"one\rtwo\r"),
    (["café"], "café\n".encode()),
    (["cafe"], nfd("café\n").encode()),
    (["--normalize", "café"], nfd("café\n").encode()),
    (["-e", "café", "-e", nfd("café")], nfd("café\n").encode()),
    (["мой"], "мо\u0301й за\u0301мок\n".encode()),  # stress marks have no composed form
    (["Muller"], "Müller\n".encode("latin1")),
    (["Müller"], "é ü ö ".encode() + b"\xff\n"),
    (["Müller"], b"\0\1M\xfcller\xff\xfe"),
    (["--bytes", "Müller"], "Müller\n".encode("latin1")),
    (["--encoding=latin1", "Müller"], "Müller\n".encode("latin1")),
    ([">"], b">s\nGATTACA\n"),
    (["human"], b">human\nGATTACA\n"),
    (["GATTACA"], b"> a quotation\nand the answer to it\n"),
    (["GATTACA"], b"@echo off\nrem GATTACA\n"),
    (["GATTACA"], b"GATTACA\nGATTACA\n"),
    (["ustar"], b"x" * 257 + b"ustar\n"),
    (["--dna", "GATTACA"], b">a-b.1 protein-like\nNNNNXXXXRYKMSWBDHVacgu\n"),
    (["--dna", "GATTACA"], b"@r\nGATTACA\n+\n--..EEF\n"),
    (["--seq", "MKVL"], PROTEIN.encode()),
    (["--seq", "MK--VL"], b">s\nMK--VL\n"),
]


class WarningTest(CommandTest):
    def warning(self, *arguments, **more):
        """The one warning of a run, whose output and status are those that it has with -s."""
        result, silent = self.attempt(*arguments, **more), self.attempt("-s", *arguments, **more)
        self.assertEqual((result.returncode, result.stdout, b""), (silent.returncode, silent.stdout, silent.stderr))
        self.assertRegex(result.stderr.decode(), r"\Ahayfork: warning: [^\n]+; [^\n]+\n\Z", arguments)
        return result.stderr.decode()


class Inputs(WarningTest):
    def test_each_in_a_file_and_in_a_pipe(self):
        for search, text, words in DOUBTFUL:
            self.assertIn(words, self.warning(*search, self.write("f", text)))
            self.assertIn(words, self.warning("--count-hits", *search, stdin=text))
            self.output("-s", "-c", *search, "f", status=1)

    def test_once_a_run_and_for_the_first_input(self):
        for search, text, _ in DOUBTFUL:
            self.write("d/a", "ACGT\n" * 100_000)
            for number in range(10, 30):
                self.write(f"d/f{number}", text)
            self.assertIn("warning: d/f10: ", self.warning("-rc", "-j4", *search, "d"))

    def test_clean_input_gets_none(self):
        for search, text in CLEAN:
            self.assertEqual(self.attempt("-c", *search, self.write("f", text)).stderr, b"", (search, text))

    def test_blocks_and_pauses_change_nothing(self):
        draw = random.Random(1)
        for search, text, *_ in DOUBTFUL + CLEAN:
            expected = self.attempt("-c", *search, stdin=text).stderr
            got = self.attempt_in_pieces("-c", *search, pieces=cut_at_random(draw, text),
                                         env=in_blocks_of(draw.choice(TINY_BLOCKS)))
            self.assertEqual(got.stderr, expected, (search, text))

    def test_different_kinds_all_come(self):
        files = [self.write("a", "one\rtwo\r"), self.write("b", b"caf\xe9\n"), self.write("c", nfd("café\n"))]
        lines = self.attempt("café", *files).stderr.decode().splitlines()
        self.assertEqual([line.split(": ")[2] for line in lines], files)

    def test_an_archive_only_if_it_is_named(self):
        text = b"a needle\n" * 50
        archives = [("zip", zipped(text)), ("tar", tarred(text, "w")), ("tar", tarred(text, "w:gz")),
                    ("7z", b"7z\xbc\xaf\x27\x1c\0\4" + bytes(24))]
        for kind, data in archives:
            self.write("d/f", data)
            self.assertIn(f"d/f: this {kind} archive is searched as bytes; --archives",
                          self.warning("-c", "needle", "d/f"))
            self.assertEqual(self.attempt("-rc", "needle", "d").stderr, b"")
            self.assertEqual(self.attempt("--raw", "-c", "needle", "d/f").stderr, b"")

    def test_members_are_judged_like_files(self):
        self.output("--archives", "needle", self.write("clean.zip", zipped("a needle\n")))
        for search, text, words in DOUBTFUL:
            warning = self.warning("--archives", *search, self.write("a.zip", zipped(text)))
            self.assertIn(words, warning)
            self.assertIn("member", warning)

    def test_evidence_far_into_a_named_file(self):
        self.write("f", b"plain text\n" * 200_000 + b"M\xfcller\n")
        self.assertIn("not UTF-8", self.warning("-j2", "Müller", "f"))

    def test_a_table_of_bytes_in_a_directory_is_no_text(self):
        self.write("d/keymap", b"compose '`' 'A' to '\xc0'\n")
        self.output("-r", "Müller", "d", status=1)

    def test_undecodable_bytes(self):
        files = [self.write(name, b"a\x81\n") for name in "abc"]
        self.assertIn("a has bytes that are not valid", self.warning("--encoding=CP1252", "a", *files))

    def test_a_name_stays_text(self):
        self.assertIn("a\\x1b[2J", self.warning("two", self.write("a\x1b[2J\n", "one\rtwo\r")))

    def test_a_directory_is_pointed_to_recursion(self):
        Path("d").mkdir()
        self.refusal("d: Is a directory; -r", "x", "d")


class Flags(WarningTest):
    def test_both_strands_without_dna(self):
        self.assertIn("add --dna", self.warning("--strand", "both", "ACGT", stdin="ACGT\n"))
        self.assertIn("add --dna", self.warning("--strand", "both", "--seq", "ACGT", stdin="ACGT\n"))
        self.output("--strand", "both", "--dna", "ACGT", stdin="ACGT\n")

    def test_context_in_a_hit_output(self):
        for output in "--json", "--hits", "--count-hits", "--count-by-pattern", "--rank":
            self.assertIn(f"{output} prints no lines of context", self.warning(output, "-C1", "a", stdin="a\n"))
        for output in "-c", "-l", "-q":
            self.output(output, "-C1", "a", stdin="a\n")

    @unittest.skipUnless(os.path.exists("/dev/ptmx"), "no terminals here")
    def test_other_tools_spellings_of_errors(self):
        self.write("f", "Smyth\n")
        self.write("a.fa", ">r\nGATCACA\n")
        for words, search in [("-1 asks for lines of context, and the search was exact; -k", "-1 Smith f"),
                              ("-Z1 asks for", "-Z1 Smith f"),
                              ("--mismatches", "--dna -m 1 GATTACA a.fa")]:
            self.assertIn(words, self.on_terminal(*search.split()))
            self.assertNotIn("warning", self.on_terminal("-s", *search.split()))
            self.output(*search.split(), status=1)
        for search in "-1 Smyth f", "-C1 Smith f", "-1 -k1 Jones f", "-m1 Smith f", "-1 Smith gone":
            self.assertNotIn("warning", self.on_terminal(*search.split()))
