"""Random commands must give the same output and status however their input is cut into blocks.

HAYFORK_TEST_SEED chooses other commands, for a longer hunt.
"""
import bz2
import gzip
import lzma
import os
import random
import unicodedata
from pathlib import Path

from support import TINY_BLOCKS, CommandTest, as_bytes, bgzip, cut_at_random, in_blocks_of, scaled

SEED = int(os.environ.get("HAYFORK_TEST_SEED", "0"))

# Words, and the encodings beyond Unicode's that can spell them.
LANGUAGES = [
    (["needle", "needles", "Needle", "noodle", "a", "aaaa", "abab", "x_y"], ["latin1"]),
    (["иголка", "ИГОЛКУ", "иголки", "стог", "мы", "и"], ["cp1251", "koi8-r"]),
    (["大海捞针", "大海", "捞针", "海", "针针针"], ["gb18030", "gbk"]),
    (["كَتَبَ", "كتب", "إبرة", "ت", "قش"], ["cp1256"]),
    (["caf\xe9", "cafe\u0301", "\xe9t\xe9", "e\u0301te\u0301", "\xc9COLE", "l'\xe9cole", "한글"], []),
    # Folding changes the length of these.
    (["\u212aelvin", "kelvin", "\u017fa\u017f", "SAS", "\u023a\u023a\u023a", "\u2c65\u2c65", "\u1e9e", "𐐀𐐨𐐀"], []),
]
UNICODE_ENCODINGS = ["utf-8-sig", "utf-16", "utf-32", "utf-16-le", "utf-16-be"]
INVALID = [b"\xff", b"\x80", b"\xd0", b"\xe4\xb8", b"\xf0\x90\x90", b"\x80\x80\x80\x80"]

HIT_OUTPUTS = [["--hits"], ["--hits"], ["--json"], ["--hits", "--cigar"], ["--count-hits"],
               ["--count-by-pattern"], ["--rank"]]
SUMMARIES = [["-c"], ["-c"], ["-l"], ["-L"], ["-q"]]
LINE_OUTPUTS = [[], ["-n"], ["-nb"], ["-ob"], ["-on"], ["--excerpt=2"], ["--color=always"],
                ["-n", "--color=always"], *SUMMARIES]


def some(draw, chances):
    """Each of the flags, with its own chance."""
    return [flag for flag, chance in chances.items() if draw.random() < chance]


def error_flags(draw, shortest):
    if shortest < 2 or draw.random() < .55:
        return []
    errors = draw.randint(1, min(shortest - 1, 3))
    if draw.random() < .3:
        return [f"--mismatches={errors}", *some(draw, {"--best": .2})]
    return [f"-k{errors}", *some(draw, {"--best": .2, "--all-ends": .15})]


def reads_to_the_end(arguments):
    """Only then is an input damaged: damage past the point where a search stops may go unnoticed."""
    return not any(word in ["-l", "-L", "-q"] or word.startswith("-m") for word in arguments)


def packed(draw, data, may_damage):
    """Mostly the data as it is; else compressed, and then sometimes cut short."""
    if draw.random() < .75:
        return data
    half = len(data) // 2
    data = draw.choice([lambda: gzip.compress(data[:half]) + gzip.compress(data[half:]),
                        lambda: bgzip(data, 37), lambda: bz2.compress(data, 1),
                        lambda: lzma.compress(data, preset=0)])()
    return data[:-draw.randint(1, 12)] if may_damage and draw.random() < .2 else data


# ---- Text ----

def random_text(draw, words, ends):
    lines = ["".join(word + draw.choice(["", " ", " ", ", "])
                     for word in draw.choices(words, k=draw.choice([0, 1, 1, 1, 2, 3, 9]))).rstrip()
             for _ in range(draw.randint(1, 12))]
    return "".join(line + draw.choice(ends) for line in lines) + draw.choice(["", "", *words[:1]])


def encoded(draw, text, code_pages):
    """The text's bytes, and the flags that reading them needs."""
    if draw.random() < .7:
        data = text.encode()
        for _ in range(draw.choice([0, 0, 1, 4])):
            at = draw.randint(0, len(data))
            data = data[:at] + draw.choice(INVALID) + data[at:]
        return data, some(draw, {"--raw": .1, "--bytes": .1})
    name = draw.choice(UNICODE_ENCODINGS + code_pages * 2)
    has_mark = name in UNICODE_ENCODINGS[:3]
    return text.encode(name), [] if has_mark else ["--encoding=" + name.replace("-le", "le").replace("-be", "be")]


def text_patterns(draw, words, text):
    """Some patterns, and the flags that they need."""
    patterns = draw.sample(words, draw.choice([1, 1, 1, 2, 4]))
    if draw.random() < .2 and len(text) > 2:
        at = draw.randrange(len(text) - 2)
        patterns[0] = text[at:at + draw.randint(2, 14)].replace("\0", " ")
        return patterns, ["--multiline"]
    return patterns, some(draw, {"--normalize": .7 if "caf\xe9" in words else .05})


def text_command(draw):
    words, code_pages = draw.choice(LANGUAGES)
    ends = draw.choice([["\n"], ["\n"], ["\r\n"], ["\n", "\r\n", "\r"], ["\n"] * 5 + ["\0"]])
    text = random_text(draw, words, ends)
    data, flags = encoded(draw, text, code_pages)
    patterns, more = text_patterns(draw, words, text)
    flags += more + some(draw, {"-i": .45, "-w": .2, "-x": .12, "--no-overlap": .2, f"-m{draw.randint(1, 4)}": .15})
    errors = error_flags(draw, min(len(unicodedata.normalize("NFC", pattern)) for pattern in patterns))
    if "\0" in ends:
        flags += draw.choice([[], [], ["-a"], ["-I"], ["-z"]])
    if draw.random() < .05 and "--normalize" not in flags:
        patterns = [pattern.encode().hex() for pattern in patterns]
        flags.append("--hex")

    if draw.random() < .4:
        flags += draw.choice(HIT_OUTPUTS)
    else:
        flags += draw.choice(LINE_OUTPUTS)
        flags += some(draw, {"-v": .25, f"-A{draw.randint(0, 2)}": .2, f"-B{draw.randint(1, 3)}": .25})
        patterns += some(draw, {"": 0 if errors else .08})
    arguments = flags + errors + [word for pattern in patterns for word in ("-e", pattern)]
    # What is printed before a NUL depends on when it arrives, in grep too.
    may_be_binary = ("\0" in ends or b"\0" in data and {"--raw", "--hex"} & {*flags}) and not {"-a", "-z"} & {*flags}
    return arguments, [packed(draw, data, reads_to_the_end(flags) and not may_be_binary)], not may_be_binary


# ---- Sequences ----

def random_letters(draw, motifs):
    parts = [draw.choice([draw.choice(motifs), "".join(draw.choices("ACGTacgtN", k=draw.randint(1, 9)))])
             for _ in range(draw.choice([0, 1, 2, 4, 12]))]
    letters = "".join(parts)
    turn = draw.randint(0, min(len(letters), 4))  # so that a motif may wrap the origin
    return letters[turn:] + letters[:turn]


def wrapped(letters, width):
    return "".join(letters[at:at + width] + "\n" for at in range(0, len(letters), width)) or "\n"


def random_records(draw, motifs, count, is_fastq, may_damage):
    text, width = "", draw.choice([3, 10, 1000])
    for number in range(count):
        letters = random_letters(draw, motifs)
        if is_fastq:
            qualities = "".join(draw.choices("@+I>", k=len(letters)))
            text += f"@r{number} GATTACA\n{wrapped(letters, width)}+\n{wrapped(qualities, width)}"
        else:
            text += f">r{number} GATTACA\n{wrapped(letters, width)}"
    text = text.replace("\n", draw.choice(["\n", "\n", "\r\n"]))
    if may_damage and draw.random() < .1:
        at = draw.randint(0, len(text))
        text = text[:at] + draw.choice(["", "7" + text[at:]])
    return packed(draw, text.encode(), may_damage)


def sequence_command(draw):
    motifs = ["GATTACA", "TGTAATC", "GATCACA", "GATACA", "ACACACAC", "AAAAA", "GATC"]
    patterns = draw.sample(motifs + ["GRYNAC"], draw.choice([1, 1, 2, 3]))
    arguments = draw.choice([["--dna"]] * 4 + [["--seq"], ["--dna", "--ambiguous-text"], ["--dna", "--strand=reverse"]])
    arguments = arguments + draw.choice([[]] * 5 + [["--circular"]] * 3 + [["-x"]])
    arguments += some(draw, {"--no-overlap": .25, f"-m{draw.randint(1, 4)}": .15})
    arguments += error_flags(draw, min(map(len, patterns))) + ["-e" + pattern for pattern in patterns]

    count, inputs, is_fastq = draw.randint(1, 7), 1, draw.random() < .4
    output = draw.choice(["hits", "hits", "records", "pairs"])
    if output == "hits":
        arguments += draw.choice(HIT_OUTPUTS + [["--bed"], ["--color=always"]])
    elif output == "records":
        arguments += draw.choice(SUMMARIES + [["--records"]] * 4) + some(draw, {"-v": .3})
    else:
        arguments += ["--paired", "--output1=out1", "--output2=out2", *some(draw, {"-v": .3, "-c": .3})]
        inputs, is_fastq = 2, True
    may_damage = reads_to_the_end(arguments)
    return arguments, [random_records(draw, motifs, count, is_fastq, may_damage) for _ in range(inputs)], True


class Seams(CommandTest):
    def outcome(self, result):
        """The status, the output and the files written, which are removed."""
        self.assertIn(result.returncode, [0, 1, 2], (result.args, result.stderr))
        written = {}
        for path in sorted(Path().glob("out*")):
            written[path.name[:4]] = path.read_bytes()
            path.unlink()
        return result.returncode, result.stdout, written

    def check(self, draw, arguments, inputs, may_be_cut):
        """Returns the exit status."""
        names = [self.write(f"in{number}", data) for number, data in enumerate(inputs)]
        arguments = [as_bytes(word) for word in ["--label=in0", *arguments]]
        expected = self.outcome(self.attempt("-j1", *arguments, *names))

        for threads, from_pipe in zip(draw.sample(["-j1", "-j3"] * 2, 4), [False, False, False, True]):
            size = draw.choice(TINY_BLOCKS + [None] * 2 * from_pipe)
            pieces = None
            if from_pipe:
                pieces = cut_at_random(draw, inputs[0]) if may_be_cut else inputs[:1]
                result = self.attempt_in_pieces(threads, *arguments, "-", *names[1:], pieces=pieces,
                                                env=in_blocks_of(size))
            else:
                result = self.attempt(threads, *arguments, *names, env=in_blocks_of(size))
            self.assertEqual(self.outcome(result), expected, (size, threads, arguments, pieces or inputs))
        return expected[0]

    def check_many(self, make_command, rounds):
        statuses = []
        for number in range(rounds):
            draw = random.Random(f"{SEED} {number}")
            with self.subTest(number):
                statuses.append(self.check(draw, *make_command(draw)))
        self.assertGreater(statuses.count(0), len(statuses) / 3, "too few commands find anything")

    def test_text(self):
        self.check_many(text_command, scaled(1000))

    def test_sequences(self):
        self.check_many(sequence_command, scaled(400))
