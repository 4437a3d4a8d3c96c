"""The Python package against its peers, all in one virtual environment.

Runs in the folder of the corpora, on one thread.
"""
import json
import subprocess
from typing import Iterator

import peers
from table import Row

PEERS = ["pyahocorasick==2.3.1", "ahocorasick-rs==1.0.3", "fuzzysearch==0.8.1", "regex==2026.12.10", "sassy-rs==0.3.0"]


def python_work() -> Iterator[Row]:
    """pip builds a folder afresh every time, so the package is never stale."""
    python = peers.python_with("python-peers", str(peers.SOURCE.parent), *PEERS)
    output = subprocess.run([python, peers.SOURCE / "python_contests.py"], stdout=subprocess.PIPE, check=True).stdout
    for line in output.splitlines():
        yield Row(*json.loads(line))
