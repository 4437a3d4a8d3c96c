"""Edits and mismatches in every output. The library's tests check the hits against an oracle."""
import gzip
import json
import random

from support import BLOCK, CommandTest


class Approximate(CommandTest):
    def sites(self, *arguments, **more):
        return [(int(row[2]), int(row[3]), int(row[5])) for row in self.rows(*arguments, **more)]

    def test_known_examples(self):
        for text, arguments, expected in [
                ("garden", ["-k1", "warden"], [(0, 6, 1)]),
                ("marble..marple", ["-k1", "marble"], [(0, 6, 0), (8, 14, 1)]),
                ("..violin..violin..", ["--edits=2", "violin"], [(2, 8, 0), (10, 16, 0)]),
                ("opper..coppe", ["-k1", "copper"], [(0, 5, 1), (7, 12, 1)]),
                ("..plnet..plenet", ["--mismatches", "1", "planet"], [(9, 15, 1)]),
                ("..plnet..plenet", ["-k1", "planet"], [(2, 7, 1), (9, 15, 1)]),
                ("a€b", ["-k1", "a$b"], [(0, 5, 1)]),
                ("marble.", ["-k1", "--all-ends", "marble"], [(0, 5, 1), (0, 6, 0), (0, 7, 1)]),
                ("МРАМАР", ["-ik1", "мрамор"], [(0, 12, 1)]),
                ("marbles marbled-up marbleized", ["-wk1", "marble"], [(0, 7, 1), (8, 15, 1)]),
                ("marbl\r\nmarble s\r\n", ["-xk1", "marble"], [(0, 5, 1)]),
                ("mar\nble", ["-k1", "--multiline", "marble"], [(0, 7, 1)])]:
            for engine in "auto", "pigeonhole":
                self.assertEqual(self.sites("--engine", engine, *arguments, stdin=text), expected)
        self.output("--bytes", "-k1", "a$b", stdin="a€b", status=1)
        self.output("-k1", "marble", stdin="mar\nble", status=1)

    def test_line_outputs(self):
        text = b"reed\n\xff\nred and read\nraid\n"
        self.assertEqual(self.output("-ck1", "reed", stdin=text), "2\n")
        self.assertEqual(self.output("-nok1", "reed", stdin=text), "1:reed\n3:red\n3:read\n")
        self.assertEqual(self.output("-vck1", "reed", stdin=text), "2\n")

    def test_cigar(self):
        rows = self.rows("--cigar", "-k1", "plänet", stdin="plänet plenet plnet plääänet pläxnet")
        self.assertEqual([row[7] for row in rows], ["6=", "2=1X3=", "2=1I3=", "3=1D3="])
        hit = json.loads(self.output("--json", "--cigar", "--mismatches=2", "abcd", stdin="bacd"))
        self.assertEqual((hit["cigar"], hit["distance"]), ("2X2=", 2))

    def test_best_is_for_each_input(self):
        far, near = "morple\nmarple x\nmarbl\n", "marple\n" * BLOCK + "a marble marple\n"
        self.write("far", far)
        self.write("near.gz", gzip.compress(near.encode()))
        self.assertEqual(self.output("-k2", "--best", "-o", "marble", "far", "near.gz", "-", stdin=near * 4),
                         "far:marple\nfar:marbl\nnear.gz:marble\n" + "(standard input):marble\n" * 4)
        self.assertEqual(self.output("-k2", "--best", "-vn", "marble", "--haystack", far), "1:morple\n")

    def test_threads_and_pipes_agree(self):
        draw = random.Random(1)
        text = "".join(draw.choices("abcdé \n", weights=[9, 9, 9, 9, 2, 2, .01], k=5 * BLOCK))
        self.write("big", text)
        for flags in ["--hits"], ["--hits", "--no-overlap"], ["-n"], ["--count-hits"], ["-w", "--json"]:
            search = ["-k2", "-eabcdéabc", "-eddcabadcb", "--label=big", *flags]
            expected = self.output("-j1", "--engine=myers", *search, "big")
            self.assert_same(self.output("-j3", *search, "big"), expected, flags)
            self.assert_same(self.output("-j2", *search, stdin=text), expected, flags)

    def test_refusals(self):
        self.refusal("pattern 'éa': the number of errors allowed (2)", "-k2", "-elong", "-eéa")
        self.refusal("cannot be combined", "-k1", "--mismatches=1", "word")
        self.refusal("255", "-k256", "x" * 300)
        self.refusal("65536", "-k1", "x" * 65537)
        self.refusal("allows no errors", "-k1", "--engine=dfa", "word")
        self.refusal("--best needs", "--best", "word")
