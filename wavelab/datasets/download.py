"""Finding a measured data set on disk, or fetching it."""

import os
from pathlib import Path

from wavelab.core import checks
from wavelab.core.errors import InputError

from .catalogue import CATALOGUE, Dataset

_SERVER = "https://raw.githubusercontent.com"
_credited: set[str] = set()


class DataUnavailable(InputError):
    """A data set that is neither on disk nor within reach."""

    def _render_traceback_(self) -> list[str]:
        """In a notebook, show the advice alone: the traceback would add nothing."""
        return [f"DataUnavailable: {self}"]


def fetch(name: str) -> Path:
    """Return the path of a measured data set's raw file, downloading it if need be.

    The names are "yura", "gullfaks", "sea", "buoy_44007_early" and "buoy_44007_late". The first
    use of each prints its credit and terms. Downloads are checked against a fixed hash and kept in
    the user's cache folder. If ``WAVELAB_DATA`` names a folder, that is read instead, and nothing
    is downloaded.
    """
    dataset = CATALOGUE[checks.one_of("name", name, CATALOGUE)]
    path = find(name) or _download(dataset)
    if name not in _credited:
        _credited.add(name)
        print(dataset.credit, dataset.terms)
    return path


def find(name: str) -> Path | None:
    """Return the path of a data set if it is on disk, without using the network."""
    import pooch

    dataset = CATALOGUE[checks.one_of("name", name, CATALOGUE)]
    for path in (_folder() / dataset.file, _folder() / Path(dataset.file).name):
        if path.is_file():
            if pooch.file_hash(str(path)) != dataset.sha256:
                raise DataUnavailable(
                    f"{path} is damaged, or not the published file. Move it away. "
                    f"{_advice(dataset)}"
                )
            return path
    return None


def _folder() -> Path:
    import pooch

    return Path(os.environ.get("WAVELAB_DATA") or pooch.os_cache("wavelab")).expanduser()


def _url(dataset: Dataset) -> str:
    return f"{_SERVER}/{dataset.repository}/{dataset.commit}/{dataset.path}"


def _advice(dataset: Dataset) -> str:
    return f"Get the file from {_url(dataset)} and save it as {_folder() / dataset.file}"


def _download(dataset: Dataset) -> Path:
    import pooch

    target = _folder() / dataset.file
    if os.environ.get("WAVELAB_DATA"):
        raise DataUnavailable(
            f"the folder in WAVELAB_DATA has no {target.name}. {_advice(dataset)}"
        )
    logger = pooch.get_logger()
    level = logger.level
    logger.setLevel("WARNING")
    try:
        downloader = pooch.HTTPDownloader(timeout=30)
        pooch.retrieve(
            _url(dataset), dataset.sha256, target.name, target.parent, downloader=downloader
        )
    except (OSError, ValueError) as error:
        cause = "it arrived damaged" if "hash" in str(error) else f"{type(error).__name__}"
        raise DataUnavailable(
            f"{target.name} could not be downloaded ({cause}). {_advice(dataset)}"
        ) from None
    finally:
        logger.setLevel(level)
    return target
