"""Time wavelab beside its peers: ``python benchmarks/run.py [WORD ...]``.

It builds a separate environment in benchmarks/.peers, and prints tables in Markdown. Words pick
jobs by name, or the parts "busy_hub", "intervals", "simulation", "files", "frames", "browser" and
"lessons". The whole run takes about half an hour and 12 GB of memory, for one job of MHKiT's.
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

HERE = Path(__file__).resolve().parent
PEERS = HERE / ".peers"
PYTHON = PEERS / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

if __name__ == "__main__":
    wanted, stamp = (HERE / "peers.txt").read_text(), PEERS / "installed.txt"
    if not stamp.exists() or stamp.read_text() != wanted:
        venv.create(PEERS, with_pip=True, symlinks=os.name != "nt")
        install = ["-m", "pip", "install", "--quiet", "-r", "benchmarks/peers.txt", "-e", "."]
        subprocess.run([PYTHON, *install], cwd=HERE.parent, check=True)
        stamp.write_text(wanted)
    sys.exit(
        subprocess.run(
            [PYTHON, "-W", "ignore", "-m", "benchmarks.report", *sys.argv[1:]], cwd=HERE.parent
        ).returncode
    )
