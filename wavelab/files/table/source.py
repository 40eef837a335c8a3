"""From a path or uploaded bytes to the files in it, under a limit on their size."""

import gzip
import io
import os
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from wavelab.core.errors import InputError, NotThisKind, question

from .text import text_of

SIZE_LIMIT = 10**9  # bytes, once unpacked
HEAD = 1000  # lines that are studied to find a format or a layout
_GZIP, _ZIP = b"\x1f\x8b", b"PK\x03\x04"


@dataclass(eq=False)
class File:
    """One file's `name` and `content`: a path, bytes, or a table that is already in memory.

    `sheet` is the worksheet to use, and `packed` says that it is one of several in an archive.
    """

    name: str
    content: Any
    sheet: str | None = None
    packed: bool = False

    @property
    def suffix(self) -> str:
        """The end of the name, in lower case and without any .gz."""
        return Path(self.name.lower().removesuffix(".gz")).suffix

    @cached_property
    def start(self) -> bytes:
        """The first bytes, which tell a binary format."""
        if isinstance(self.content, Path):
            return self._read(8)
        return self.content[:8] if isinstance(self.content, bytes) else b""

    @property
    def data(self) -> bytes:
        """All the bytes."""
        if not isinstance(self.content, Path):
            return self.content
        _check_size(self.name, self.content.stat().st_size)
        return self._read(-1)

    @cached_property
    def text(self) -> str:
        """All of it as plain text."""
        if not isinstance(self.content, Path | bytes):
            kind = type(self.content).__name__
            raise InputError(f"source must be a path, bytes or an open file here, not {kind}")
        return text_of(self.name, self.data, self.sheet, _check_size)

    @cached_property
    def head(self) -> str:
        """The first lines, or "" if it is not text."""
        try:
            return "\n".join(head_of(self.text))
        except NotThisKind:
            return ""

    def _read(self, size: int) -> bytes:
        try:
            with self.content.open("rb") as stream:
                return stream.read(size)
        except OSError as error:
            raise InputError(f"{self.name} cannot be read: {error.strerror}") from None


def head_of(text: str) -> list[str]:
    """Return the first lines of a text."""
    return text[:2_000_000].split("\n", HEAD)[:HEAD]


def several(sources: Any) -> list[Any]:
    """Return one source, or a collection of them, as a list."""
    single = isinstance(sources, str | bytes | bytearray | memoryview | os.PathLike)
    if (
        single
        or _in_memory(sources)
        or hasattr(sources, "read")
        or not hasattr(sources, "__iter__")
    ):
        return [sources]
    if not (sources := list(sources)):
        raise InputError("source must hold at least one file, but is empty")
    return sources


def all_files(sources: Any, sheet: str | None, member: str | None) -> list[File]:
    """Return the files in one source or several, with any archive unpacked."""
    return [file for one in several(sources) for file in _unpacked(_opened(one, sheet), member)]


def one_file(source: Any, sheet: str | None, member: str | None) -> File:
    """Return the file that a source is, or the one in it."""
    file = _opened(source, sheet)
    inside = list(_unpacked(file, member))
    if len(inside) > 1:
        raise question(f"{file.name} holds several files", "member", [one.name for one in inside])
    return inside[0]


def _in_memory(source: Any) -> bool:
    return hasattr(source, "data_vars") or hasattr(source, "itertuples")


def _check_size(name: str, size: int) -> None:
    if size > SIZE_LIMIT:
        raise InputError(
            f"{name} holds at least {size / 1e6:,.0f} MB of data, and the limit is "
            f"{SIZE_LIMIT / 1e6:,.0f} MB; split it into smaller files",
            kind="too large",
        )


def _opened(source: Any, sheet: str | None) -> File:
    if _in_memory(source):
        return File(f"the {type(source).__name__}", source)
    if isinstance(source, str | os.PathLike):
        path = Path(source).expanduser()
        try:
            if not path.is_file():
                problem = "is a folder, not a file" if path.is_dir() else "does not exist as a file"
                raise InputError(f"{source} {problem}")
        except OSError as error:
            raise InputError(f"{path.name[:100]} cannot be read: {error.strerror}") from None
        return File(path.name, path, sheet)
    name = "the file"
    if hasattr(source, "read"):
        name = Path(str(getattr(source, "name", name))).name
        source = source.read(SIZE_LIMIT + 1)
        source = source.encode() if isinstance(source, str) else source
    if not isinstance(source, bytes | bytearray | memoryview):
        raise InputError(
            f"source must be a path, bytes or an open file, not {type(source).__name__}"
        )
    _check_size(name, len(source))
    return File(name, bytes(source), sheet)


def _unpacked(file: File, member: str | None) -> Iterator[File]:
    """Yield the files of an archive, or else the file itself. They share one size limit."""
    size = 0
    for one in _members(file, member) if file.start.startswith(_ZIP) else [file]:
        if one.start.startswith(_GZIP):
            one = replace(one, content=_gunzip(one.name, one.data))
        size += len(one.content) if isinstance(one.content, bytes) else 0
        _check_size(file.name, size)
        yield one


def _gunzip(name: str, data: bytes) -> bytes:
    try:
        # Measure first and keep nothing, so that a small file cannot fill the memory.
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            size = 0
            while piece := stream.read(2**22):
                size += len(piece)
                _check_size(name, size)
        return gzip.decompress(data)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"{name} is a damaged or incomplete gzip file: {error}") from None


def _members(file: File, wanted: str | None) -> list[File]:
    """Return the files in a ZIP archive. A workbook, which is one too, stays as it is."""
    try:
        with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
            if "[Content_Types].xml" in archive.namelist():
                return [file]
            entries = [
                entry
                for entry in archive.infolist()
                if not entry.is_dir() and not Path(entry.filename).name.startswith(".")
            ]
            chosen = [entry for entry in entries if wanted in (None, entry.filename)]
            if not chosen:
                names = [entry.filename for entry in entries]
                raise question(f"{file.name} holds no {wanted or 'file'}", "member", names)
            _check_size(file.name, sum(entry.file_size for entry in chosen))
            return [
                File(entry.filename, archive.read(entry), file.sheet, packed=len(chosen) > 1)
                for entry in chosen
            ]
    except (zipfile.BadZipFile, RuntimeError, EOFError, zlib.error) as error:
        raise InputError(f"{file.name} is a damaged or locked ZIP file: {error}") from None
