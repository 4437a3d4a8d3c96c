"""Fails if an interface recorded by abidw breaks an earlier one: abi_diff.py RELEASED PRESENT

Functions and enumerators may be added, and a few structs may gain members past their released size.
Those members are cut off before abidiff compares. A suppression rule would not do: once it applies
to a struct, it hides the struct's other changes too.
"""
import subprocess
import sys
import tempfile
import xml.etree.ElementTree as xml
from typing import Iterator

# The first two carry their own size, and the library owns the third.
MAY_GROW = {"hf_options", "hf_part", "hf_info"}


def structs(interface: xml.ElementTree) -> Iterator[tuple[str, xml.Element]]:
    for struct in interface.iterfind(".//class-decl[@size-in-bits]"):
        yield struct.attrib["name"], struct


def cut_off_growth(present: xml.ElementTree, released: xml.ElementTree) -> None:
    released_sizes = {name: int(struct.attrib["size-in-bits"]) for name, struct in structs(released)}
    for name, struct in structs(present):
        if name not in MAY_GROW or int(struct.attrib["size-in-bits"]) <= released_sizes[name]:
            continue
        struct.set("size-in-bits", str(released_sizes[name]))
        for member in struct.findall("data-member"):
            if int(member.attrib["layout-offset-in-bits"]) >= released_sizes[name]:
                struct.remove(member)


def members(interface: xml.ElementTree) -> set[str]:
    return {f"{name}.{variable.attrib['name']} at bit {member.attrib['layout-offset-in-bits']}"
            for name, struct in structs(interface)
            for member in struct.findall("data-member") for variable in member.findall("var-decl")}


def is_compatible(released_path: str, present_path: str) -> bool:
    released, present = xml.parse(released_path), xml.parse(present_path)
    cut_off_growth(present, released)

    # abidiff takes a renamed member for harmless, but programs that name it no longer compile.
    lost = members(released) - members(present)
    for member in sorted(lost):
        print(f"No longer there: {member}", flush=True)

    with tempfile.NamedTemporaryFile("w", suffix=".abi") as cut:
        cut.write(xml.tostring(present.getroot(), encoding="unicode") + "\n")
        cut.flush()
        report = subprocess.run(["abidiff", "--no-added-syms", released_path, cut.name])
    return report.returncode == 0 and not lost


if __name__ == "__main__":
    sys.exit(0 if is_compatible(*sys.argv[1:]) else 1)
