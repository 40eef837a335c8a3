"""Download the real files that the tests use: ``python tools/fetch_test_data.py FOLDER``.

``tests/real_files.tsv`` lists each file with its public origin and its checksum. Set WAVELAB_DATA
to FOLDER afterwards. Several files are for non-commercial use only or state no licence, so keep
FOLDER outside the repository.
"""

import csv
import sys
import zipfile
from pathlib import Path
from urllib.parse import quote

import pooch

ROOT = Path(__file__).resolve().parents[1]
SERVER = "https://raw.githubusercontent.com"


def fetch(manifest: Path, folder: Path, server: str = SERVER) -> None:
    """Download each file that the `folder` lacks. A file that is there is never replaced."""
    archives: dict[Path, list[Path]] = {}
    with manifest.open(encoding="utf-8", newline="") as lines:
        for row in csv.DictReader(lines, delimiter="\t"):
            target = folder / row["file"]
            if target.parent.suffix == ".zip":  # a member of an archive that is put together here
                archive, target = target.parent, folder / "members" / target.name
                if archive.exists():
                    continue
                archives.setdefault(archive, []).append(target)
            if not target.exists():
                url = f"{server}/{row['github_repository']}/{row['commit']}/{quote(row['path'])}"
                pooch.retrieve(url, row["sha256"], target.name, target.parent)
            elif pooch.file_hash(str(target)) != row["sha256"]:
                sys.exit(f"{target} is not the published file. Move it away, and run this again.")
    for archive, members in archives.items():
        archive.parent.mkdir(parents=True, exist_ok=True)
        with zipfile.ZipFile(archive, "x", zipfile.ZIP_DEFLATED) as bundle:
            for member in members:
                bundle.write(member, member.name)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    fetch(ROOT / "tests/real_files.tsv", Path(sys.argv[1]))
