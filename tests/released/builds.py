"""Where the release and the present code are. ./run sets the variables."""
import os
from pathlib import Path

RELEASED_SOURCE = Path(os.environ["RELEASED_SOURCE"])
RELEASED_BUILD = RELEASED_SOURCE / "build"
PRESENT_SOURCE = Path(__file__).resolve().parents[2]
PRESENT_BUILD = Path(os.environ["PRESENT_BUILD"])
