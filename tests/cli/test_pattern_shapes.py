"""Exact ends, --pam and wildcards, against a slow model and on known answers."""
import gzip
import random
import re

from support import TINY_BLOCKS, CommandTest, in_blocks_of, scaled

BASES = dict(A="A", C="C", G="G", T="T", R="AG", Y="CT", N="ACGT")
COMPLEMENT = str.maketrans("ACGTRYNacgtryn", "TGCAYRNtgcayrn")


def reverse_complement(letters):
    return letters.translate(COMPLEMENT)[::-1]


def same_base(wanted, seen):
    return set(BASES[seen.upper()]) <= set(BASES[wanted])


def same_or_wild(wanted, seen):
    return wanted in ("?", seen)


def mismatches(pattern, text, same):
    """None if the lengths differ."""
    if len(pattern) != len(text):
        return None
    return sum(not same(wanted, seen) for wanted, seen in zip(pattern, text))


def edits(pattern, text, same):
    row = list(range(len(text) + 1))
    for done, wanted in enumerate(pattern, 1):
        above, row = row, [done]
        for at, seen in enumerate(text):
            row.append(min(above[at] + (not same(wanted, seen)), above[at + 1] + 1, row[at] + 1))
    return row[-1]


def best_at_each_end(pattern, text, head, tail, k, measure, same):
    """(start, end, distance), as --all-ends has them, by trying every substring."""
    core = pattern[head:len(pattern) - tail]
    for end in range(len(text) + 1):
        found = []
        for start in range(max(end - len(pattern) - k, 0), end - head - tail + 1):
            ends = text[start:start + head] + text[end - tail:end]
            if mismatches(pattern[:head] + pattern[len(pattern) - tail:], ends, same) == 0:
                distance = measure(core, text[start + head:end - tail], same)
                if distance is not None and distance <= k:
                    found.append((distance, start))
        if found:
            yield min(found)[1], end, min(found)[0]


def draw_text(draw, letters, shortest, longest):
    return "".join(draw.choices(letters, k=draw.randint(shortest, longest)))


def draw_errors(draw):
    k = draw.randint(0, 2)
    if draw.random() < 0.5:
        return k, mismatches, [f"--mismatches={k}"]
    return k, edits, [f"--edits={k}", "--all-ends"]


class AgainstTheModel(CommandTest):
    def search(self, draw, content, *arguments):
        """The hits' cells after the file's name, read in some way that must not matter."""
        self.write("input", gzip.compress(content) if draw.random() < 0.3 else content)
        result = self.attempt("--hits", "--no-header", f"-j{draw.randint(1, 3)}", *arguments, "input",
                              env=in_blocks_of(draw.choice([None, *TINY_BLOCKS])))
        self.assertEqual((result.returncode, result.stderr), (0 if result.stdout else 1, b""), arguments)
        return [row.split("\t")[1:] for row in result.stdout.decode().split("\n")[:-1]]

    def test_text(self):
        draw, total = random.Random(1), 0
        for _ in range(scaled(120)):
            k, measure, flags = draw_errors(draw)
            head, tail = draw.randint(0, 2), draw.randint(0, 2)
            shortest = head + tail + k + 1
            patterns = sorted({draw_text(draw, "aabé?", shortest, shortest + 3) for _ in range(2)})
            lines = [draw_text(draw, "aabé", 0, 30) for _ in range(4)]
            content = "".join(line + "\n" for line in lines)
            if draw.random() < 0.3:
                content, flags = content.upper(), [*flags, "-i"]

            expected, offset = [], 0
            for line in lines:
                offsets = [offset + len(line[:at].encode()) for at in range(len(line) + 1)]
                for pattern in patterns:
                    for start, end, d in best_at_each_end(pattern, line, head, tail, k, measure, same_or_wild):
                        expected.append((offsets[start], offsets[end], pattern, d))
                offset = offsets[-1] + 1

            flags += ["--wildcard=?", f"--exact-start={head}", f"--exact-end={tail}", "-e", "\n".join(patterns)]
            rows = self.search(draw, content.encode(), *flags)
            self.assertEqual([(int(r[1]), int(r[2]), r[3], int(r[4])) for r in rows], sorted(expected),
                             (flags, lines))
            total += len(expected)
        self.assertGreater(total, 0)

    def test_guides_with_a_pam(self):
        draw, total = random.Random(2), 0
        for _ in range(scaled(120)):
            k, measure, flags = draw_errors(draw)
            pam, head, seed = draw.choice(["NGG", "G", "RG"]), draw.randint(0, 1), draw.randint(0, 1)
            guides = sorted({draw_text(draw, "ACGGR", k + 3, k + 5) for _ in range(2)})
            letters = draw_text(draw, "ACCGGTcgN", 20, 90)
            is_circular = measure is mismatches and draw.random() < 0.5
            text = letters * 2 if is_circular else letters

            expected = []
            for guide in guides:
                site, tail = guide + pam, seed + len(pam)
                for strand, shape in [("+", (site, text, head, tail)),
                                      ("-", (reverse_complement(site), text, tail, head))]:
                    expected += [(start, end, guide, strand, d)
                                 for start, end, d in best_at_each_end(*shape, k, measure, same_base)
                                 if start < len(letters)]

            flags += ["--dna", "--pam", pam, f"--exact-start={head}", f"--exact-end={seed}"]
            flags += ["-e", "\n".join(guides)] + ["--circular"] * is_circular
            fasta = ">one\n" + re.sub("(.{17})", "\\1\n", letters) + "\n"
            rows = self.search(draw, fasta.encode(), *flags)
            self.assertEqual([(int(r[1]), int(r[2]), r[4], r[3], int(r[5])) for r in rows], sorted(expected),
                             (flags, letters))
            total += len(expected)
        self.assertGreater(total, 0)

    def test_hex_signatures(self):
        draw, total = random.Random(3), 0
        awkward = b"\0\n?\\\xff"
        for _ in range(scaled(80)):
            tokens = [f"{byte:02x}" for byte in awkward] + ["??"] * draw.choice([0, 3])
            signatures = sorted({" ".join(draw.choices(tokens, k=draw.randint(1, 4))) for _ in range(3)})
            data = b"." + bytes(draw.choices(awkward, k=80))

            expected = []
            for signature in signatures:
                wanted = signature.split()
                for at in range(len(data) - len(wanted) + 1):
                    if all(token in ("??", f"{byte:02x}") for token, byte in zip(wanted, data[at:])):
                        expected.append((at, at + len(wanted), signature, data[:at].count(b"\n") + 1))

            rows = self.search(draw, data, "--hex", *(f"-e{signature}" for signature in signatures))
            self.assertEqual([(int(r[1]), int(r[2]), r[3], int(r[0])) for r in rows], sorted(expected), data)
            total += len(expected)
        self.assertGreater(total, 0)


class KnownAnswers(CommandTest):
    def test_a_hex_list_may_use_every_byte_beside_wildcards(self):
        self.write("list", "".join(f"{byte:02x}??{byte:02x}\n" for byte in range(256)))
        self.write("data", b"".join(bytes([byte, byte ^ 0x80, byte]) for byte in range(256)))
        self.assertEqual(self.spans("--hex", "-f", "list", "data"), [(at, at + 3) for at in range(0, 768, 3)])

    def test_hex_wildcards_in_lines(self):
        text = "xa\nby\na-b\nnone\n"
        self.assertEqual(self.output("--hex", "61??62", stdin=text), "xa\nby\na-b\n")
        self.assertEqual(self.output("--hex", "-x", "61??62", stdin="a\nb\na-b\n"), "a-b\n")
        self.assertEqual(self.output("--hex", "-w", "61??62", stdin="xa-b\n-\na-b\n"), "a-b\n")
        self.assertEqual(self.output("--hex", "-i", "--wildcard=?", "61??62", stdin="A-B\n"), "A-B\n")

    def test_lines_and_colour(self):
        text, search = "cat cöt\nc\nt\n", ["--wildcard=?", "c?t"]
        self.assertEqual(self.output("-o", *search, stdin=text), "cat\ncöt\n")
        self.assertEqual(self.output("-o", "--bytes", *search, stdin=text), "cat\n")
        self.assertEqual(self.output("-v", *search, stdin=text), "c\nt\n")
        self.assertEqual(self.output("-c", "--multiline", *search, stdin=text), "1\n")
        self.assertEqual(self.output("-o", "--wildcard=§", "c§t", stdin=text), "cat\ncöt\n")
        self.assertEqual(self.output("--color=always", *search, stdin="a cut\n", env={"GREP_COLORS": "mt=1:ne"}),
                         "a \x1b[1mcut\x1b[m\n")
        self.assertEqual(self.output("-k1", "--exact-start=1", "marble", stdin="garble\nmarbel\n"), "marbel\n")
        self.assertEqual(self.spans("--multiline", "--wildcard=?", "?\nt", stdin=text), [(9, 12)])

    def test_normal_forms(self):
        self.assertEqual(self.output("-c", "--normalize", "--wildcard=?", "c?fé", stdin="café\ncafe\u0301\n"), "2\n")
        self.refusal("add or remove a wildcard", "--normalize", "--wildcard=e", "café")
        self.refusal("add or remove a wildcard", "--normalize", "-i", "--wildcard=E", "café")

    def test_peptides(self):
        rows = self.rows("--seq", "--wildcard=X", "CxXC", stdin=">p\nMCA\nKCC\n>q\nAAC\n")
        self.assertEqual([row[1:4] + row[7:] for row in rows], [["p", "1", "5", "CAKC"]])

    def test_a_wildcard_matches_more_than_n(self):
        search, gapped = ["--dna", "--strand=forward", "--count-hits"], ">r\nAAC-GAACTG\n"
        self.assertEqual(self.output(*search, "-s", "AACNG", stdin=gapped), "1\n")
        self.assertEqual(self.output(*search, "--wildcard=?", "AAC?G", stdin=gapped), "2\n")

    def test_a_pam_is_in_the_span_and_the_alignment_but_not_the_name(self):
        self.write("guides.fa", ">first\nACGTAC\n")
        self.write("genome.fa", ">r\nttACGAACtggttccaGTACGTtt\n")
        rows = self.rows("--dna", "--pam=ngg", "-k1", "--cigar", "-f", "guides.fa", "genome.fa")
        self.assertEqual([row[2:] for row in rows], [["2", "11", "+", "first", "1", "ACGAACtgg", "3=1X5="],
                                                     ["13", "22", "-", "first", "0", "ACGTACtgg", "9="]])
        self.assertEqual(self.output("--dna", "--pam=NGG", "--count-by-pattern", "ACGTAC", "genome.fa"),
                         "1\tACGTAC\n")

    def test_refusals(self):
        for words, *arguments in [
                ("--pam needs --dna", "--seq", "--pam=NGG"), ("--pam needs IUPAC", "--dna", "--pam=N-G"),
                ("--pam needs IUPAC", "--dna", "--pam="), ("--wildcard needs one", "--wildcard="),
                ("one character", "--wildcard=ab"), ("one byte", "--bytes", "--wildcard=é"),
                ("newline", "--wildcard=\n"), ("--wildcard does not apply", "--hex", "--wildcard=x"),
                ("--exact-end and --normalize", "--exact-end=1", "--normalize"),
                ("--exact-start is longer", "--exact-start=4294967297"),
                ("between its exact ends", "-k1", "--exact-start=2", "--exact-end=1"),
                ("between its exact ends", "--dna", "-k4", "--pam=NGG"),
                ("--wildcard", "--explain", "--wildcard=A"), ("--exact-end", "--explain", "-k1", "--exact-end=1"),
                ("wildcards", "--engine=kmp", "--wildcard=A")]:
            self.refusal(words, *arguments, "ACCA")
        self.refusal("two hexadecimal digits", "--hex", "4?")
        self.refusal("?? of --hex", "--explain", "--hex", "41??")

    def test_abbreviations_that_longer_names_share(self):
        self.assertEqual(self.output("--wi", "--reg", "a", stdin="a\n"), "(standard input):a\n")
        self.assertEqual(self.output("--dna", "--am", "-c", "ACCA", stdin=">r\nANCA\n"), "1\n")
        self.refusal("--paired needs --output1", "--dna", "--pa", "ACCA")
