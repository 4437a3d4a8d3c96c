"""The flags of the release, read from its own source, and every spelling that it accepts."""
import re
import subprocess
from pathlib import Path
from typing import NamedTuple

from builds import RELEASED_BUILD, RELEASED_SOURCE

OPTIONS = RELEASED_SOURCE / "src/cli/options"


class Flag(NamedTuple):
    letter: str
    name: str
    takes_argument: bool
    argument_is_optional: bool
    choices: list

    def __str__(self):
        return f"--{self.name}" if self.name else f"-{self.letter}"


def read_flags():
    program = RELEASED_BUILD / "print_flags"
    subprocess.run(["cc", f"-I{RELEASED_SOURCE}/src", f"-I{RELEASED_SOURCE}/include", "-o", program,
                    Path(__file__).with_name("print_flags.c"), OPTIONS / "flags.c"], check=True)
    rows = [row.split("\t") for row in subprocess.check_output([program], text=True).splitlines()]
    return [Flag(letter, name, bool(argument), bool(optional), choices.split())
            for letter, name, argument, optional, choices in rows]


FLAGS = read_flags()
LONG_NAMES = [flag.name for flag in FLAGS if flag.name]
# Pairs such as ("yes", "always").
SYNONYMS = re.findall(r'\{"([a-z-]+)", "([a-z]+)"\}', (OPTIONS / "parse.c").read_text())


def abbreviations(word, among):
    """The word, and each of its prefixes that begins no other."""
    prefixes = (word[:size] for size in range(1, len(word)))
    return [word, *(prefix for prefix in prefixes if sum(other.startswith(prefix) for other in among) == 1)]


def spellings_of_choice(flag, choice):
    """Case is ignored, and a synonym cannot be abbreviated."""
    words = abbreviations(choice, flag.choices) + [word for word, meaning in SYNONYMS
                                                   if meaning == choice and flag.argument_is_optional]
    return words + [word.upper() for word in words]


def spellings_of_flag(flag, argument):
    """Lists of arguments. An `argument` of None leaves it out."""
    names = [f"--{name}" for name in abbreviations(flag.name, LONG_NAMES)] if flag.name else []
    letters = [f"-{flag.letter}"] if flag.letter else []
    if argument is None:
        return [[word] for word in names + letters]
    joined = [[f"{name}={argument}"] for name in names] + [[letter + argument] for letter in letters]
    apart = [] if flag.argument_is_optional else [[word, argument] for word in names + letters]
    return joined + apart
