"""One request to the child, and its answers."""

from __future__ import annotations

import bz2
import gzip
import inspect
import io
import json
import lzma
import os
import shutil
import struct
import tarfile
import tempfile
import threading
import warnings
import weakref
import zipfile
from collections.abc import Iterable, Mapping
from queue import Empty
from typing import IO, TypeAlias, cast

from spark_ebcdic import _child
from spark_ebcdic._errors import EbcdicError, EbcdicWarning

Path: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = Path | Iterable[Path] | IO[bytes]

_UNPACKERS = (gzip.GzipFile, bz2.BZ2File, lzma.LZMAFile, zipfile.ZipExtFile, tarfile.ExFileObject)
_RANGE = struct.Struct(">qi")
# On Windows, only a wait that ends lets Ctrl-C through.
_WAIT_SECONDS = 0.5
_locks: weakref.WeakValueDictionary[int, threading.RLock] = weakref.WeakValueDictionary()


class Call:
    """Its warnings are issued, and its file is read, in the thread that waits for its data."""

    def __init__(self, job: str, source: Source, options: Mapping[str, object]) -> None:
        self._file = _OpenFile(cast(IO[bytes], source)) if hasattr(source, "read") else None
        request = {
            "job": job,
            "folder": os.getcwd(),
            "options": {key: _text(value) for key, value in options.items() if value is not None},
            "paths": [] if self._file or job == "LAYOUT" else _paths(source),
            "file": self._file and {"name": self._file.name, "size": self._file.size},
        }
        self._owner = os.getpid()
        self._failure: str | None = None
        self._is_done = False
        try:
            self._child = _child.current()
        except OSError as error:
            raise EbcdicError(f"Java cannot be started: {error}") from error
        self._number, self._inbox = self._child.open(json.dumps(request).encode())
        self._close = weakref.finalize(self, self._child.close, self._number)

    def ask_for_more(self) -> None:
        self._child.send(self._number, _child.MORE)

    def receive(self) -> _child.Frame | None:
        """The next data, or None after the last. After any exception, every call fails."""
        if self._owner != os.getpid():
            raise EbcdicError("This reader belongs to the process that made it. Make a new one.")
        if self._failure is not None:
            raise EbcdicError(self._failure)
        try:
            return self._await_data()
        except BaseException as error:
            self.fail(error)
            raise

    def fail(self, error: BaseException) -> None:
        """Ends the call, so that going on after an error cannot give a table that lacks rows."""
        is_ours = isinstance(error, EbcdicError)
        self._failure = (
            str(error) if is_ours else f"This read was stopped by {error!r}. Read again."
        )
        self._close()

    def _await_data(self) -> _child.Frame | None:
        while not self._is_done:
            try:
                frame = self._inbox.get(timeout=_WAIT_SECONDS)
            except Empty:
                continue
            if frame.kind == _child.DATA:
                return frame
            if frame.kind == _child.FAILURE:
                raise EbcdicError(frame.text())
            if frame.kind == _child.WARNING:
                warnings.warn(frame.text(), EbcdicWarning, stacklevel=_callers_level())
            elif frame.kind == _child.RANGE and self._file:
                content = self._file.read(*_RANGE.unpack(frame.content))
                self._child.send(self._number, _child.RANGE, content)
            else:
                self._is_done = True
                self._close()
        return None

    def first(self) -> _child.Frame:
        return cast(_child.Frame, self.receive())


def _callers_level() -> int:
    frame, level = inspect.currentframe(), 0
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    return level


def _text(value: object) -> str:
    if isinstance(value, (list, tuple)):
        return ",".join(map(_text, value))
    return os.fsdecode(value) if isinstance(value, os.PathLike) else str(value)


def _paths(source: object) -> list[str]:
    if isinstance(source, (bytes, bytearray, memoryview)):
        raise TypeError("Give a path, or bytes in an io.BytesIO.")
    if not isinstance(source, (str, os.PathLike, Iterable)):
        raise TypeError(
            f"Give a path, a list of paths or an open binary file, not a {type(source).__name__}. "
            "If it stands for a file, open it first."
        )
    many = [source] if isinstance(source, (str, os.PathLike)) else cast(Iterable[Path], source)
    paths = [os.path.expanduser(path) for path in many]
    if not paths:
        raise EbcdicError("There is no path to read: the list is empty.")
    return paths


class _OpenFile:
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
