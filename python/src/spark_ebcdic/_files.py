"""The files that Java asks Python for: an open one, and those of pyarrow's file systems."""

from __future__ import annotations

import bz2
import gzip
import io
import itertools
import json
import lzma
import os
import posixpath
import re
import shutil
import tarfile
import tempfile
import threading
import weakref
import zipfile
from functools import lru_cache
from typing import IO, TYPE_CHECKING, Any

from spark_ebcdic._errors import EbcdicError

if TYPE_CHECKING:
    import pyarrow
    import pyarrow.fs

_FOUND, _MISSING, _FAILED = b"\0", b"\1", b"\2"
_OPENED_HANDLE = 0
_UNPACKERS = (gzip.GzipFile, bz2.BZ2File, lzma.LZMAFile, zipfile.ZipExtFile, tarfile.ExFileObject)
# A question mark is a glob's, unless a setting follows it.
_URI = re.compile(r"([^:]+):(?://([^/?]*))?(.*?)(\?\w+=.*)?\Z", re.DOTALL)
_HADOOP_SCHEMES = {"s3a": "s3", "s3n": "s3"}
# Each read is a request to the store.
_READ_AHEAD_BYTES = 8 << 20
_locks: weakref.WeakValueDictionary[int, threading.RLock] = weakref.WeakValueDictionary()


class Files:
    """Answers one call's questions, which Java's class PythonFileIO asks."""

    def __init__(self, opened: OpenFile | None, stores: dict[str, str]) -> None:
        """The stores gain each URI's keys and settings, which Java is never given to show."""
        self._opened = opened
        self._stores = stores
        self._handles: dict[int, _RemoteFile] = {}
        self._numbers = itertools.count(_OPENED_HANDLE + 1)

    def answer(self, question: dict[str, Any]) -> bytes | None:
        if question["ask"] == "close":
            self._handles.pop(question["handle"], None)
            return None
        if self._opened and question.get("handle") == _OPENED_HANDLE:
            return _FOUND + self._opened.read(question["position"], question["count"])
        try:
            content = getattr(self, "_" + question.pop("ask"))(**question)
        except FileNotFoundError as error:
            return _MISSING + str(error).encode()
        except (OSError, ValueError, ImportError, NotImplementedError) as error:
            return _FAILED + str(error).encode()
        return _FOUND + (content if isinstance(content, bytes) else json.dumps(content).encode())

    def _resolve(self, text: str) -> dict[str, str]:
        scheme, given, path, settings = _URI.findall(text)[0]
        scheme = scheme.lower()
        user, _, host = given.rpartition("@")
        authority = host if ":" in user else given
        root = f"{_HADOOP_SCHEMES.get(scheme, scheme)}://{given}/{settings}"
        if settings or authority != given or f"{scheme}://{authority}" not in self._stores:
            self._stores[f"{scheme}://{authority}"] = root
        return {
            "scheme": scheme,
            "authority": authority,
            "path": posixpath.normpath("/" + path.lstrip("/")),
        }

    def _locate(self, scheme: str, authority: str, path: str) -> tuple[pyarrow.fs.FileSystem, str]:
        system, root = _file_system(self._stores[f"{scheme}://{authority}"])
        return system, (root.rstrip("/") + path).rstrip("/") or "/"

    def _status(self, **place: str) -> dict[str, object]:
        system, path = self._locate(**place)
        return _entry(system.get_file_info(path))

    def _list(self, **place: str) -> list[dict[str, object]]:
        from pyarrow.fs import FileSelector

        system, path = self._locate(**place)
        return [_entry(each) for each in system.get_file_info(FileSelector(path))]

    def _open(self, **place: str) -> dict[str, int]:
        system, path = self._locate(**place)
        number, file = next(self._numbers), system.open_input_file(path)
        self._handles[number] = _RemoteFile(file)
        return {"number": number, "size": file.size()}

    def _read(self, handle: int, position: int, count: int) -> bytes:
        return self._handles[handle].read(position, count)

    def _whole(self, **place: str) -> bytes:
        system, path = self._locate(**place)
        with system.open_input_file(path) as file:
            return bytes(file.read())


@lru_cache(maxsize=16)
def _file_system(root: str) -> tuple[pyarrow.fs.FileSystem, str]:
    import pyarrow.fs

    try:
        system, path = pyarrow.fs.FileSystem.from_uri(root)
    except (ValueError, NotImplementedError):
        # Its message has the whole URI, with any keys.
        raise ValueError(
            f"pyarrow opens no such URI of the scheme {root.partition(':')[0]}. Check the URI's "
            "settings, or give a local or mounted path, such as one under /Volumes"
        ) from None
    return system, path


def _entry(info: pyarrow.fs.FileInfo) -> dict[str, object]:
    from pyarrow.fs import FileType

    if info.type == FileType.NotFound:
        raise FileNotFoundError(f"{info.path} does not exist")
    return {
        "name": info.base_name,
        "isFolder": info.type == FileType.Directory,
        "size": info.size or 0,
        "modified": (info.mtime_ns or 0) // 1_000_000,
    }


class _RemoteFile:
    """Reads further ahead the longer it is read in order, so that a sample stays cheap."""

    def __init__(self, file: pyarrow.NativeFile) -> None:
        self._file = file
        self._start = 0
        self._block = b""

    def read(self, position: int, count: int) -> bytes:
        end = self._start + len(self._block)
        if not self._start <= position < end:
            ahead = min(2 * len(self._block), _READ_AHEAD_BYTES) if position == end else 0
            size = min(max(count, ahead), self._file.size() - position)
            self._file.seek(position)
            self._start, self._block = position, self._file.read(size)
        return self._block[position - self._start : position - self._start + count]


class OpenFile:
    """A file's bytes from its present position on, which stays where it is if it can."""

    def __init__(self, file: IO[bytes]) -> None:
        if isinstance(file, io.TextIOBase):
            raise TypeError("The file is open as text. Open it with the mode 'rb'.")
        name = getattr(file, "name", None)
        # The name of a file that is unpacked already must not tell its compression.
        is_named = isinstance(name, str) and not isinstance(file, _UNPACKERS)
        self.name = (is_named and os.path.basename(str(name))) or "file"
        if hasattr(file, "seekable") and file.seekable() and not isinstance(file, _UNPACKERS):
            self._file = file
        else:
            # The reader goes back and forth, and an unpacker would start again each time.
            self._file = tempfile.TemporaryFile()
            weakref.finalize(self, self._file.close)
            shutil.copyfileobj(file, self._file)
            self._file.seek(0)
        # Readers in several threads may have been given the same file.
        self._lock = _locks.setdefault(id(self._file), threading.RLock())
        with self._lock:
            self._start = self._file.tell()
            self._file.seek(0, os.SEEK_END)
            self.size = self._file.tell() - self._start
            self._file.seek(self._start)
        if self._start > 0 and self.size <= 0:
            raise EbcdicError("The file is at its end, so nothing would be read. Call seek(0).")

    def read(self, position: int, count: int) -> bytes:
        with self._lock:
            self._file.seek(self._start + position)
            content = self._file.read(count)
            self._file.seek(self._start)
        return content
