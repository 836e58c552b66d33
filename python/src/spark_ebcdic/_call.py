"""One request to the child, and its answers."""

from __future__ import annotations

import inspect
import json
import os
import warnings
import weakref
from collections.abc import Iterable, Mapping
from queue import Empty
from typing import IO, TypeAlias, cast

from spark_ebcdic import _child, _java
from spark_ebcdic._errors import EbcdicError, EbcdicWarning
from spark_ebcdic._files import Files, OpenFile

Path: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = Path | Iterable[Path] | IO[bytes]

# On Windows, only a wait that ends lets Ctrl-C through.
_WAIT_SECONDS = 0.5
_JOBS_ON_FILES = ("READ", "INSPECT", "VERIFY", "MATCH")


class Call:
    """Its warnings are issued, and its files are read, in the thread that waits for its data."""

    def __init__(
        self,
        job: str,
        source: Source | None,
        options: Mapping[str, object],
        stores: dict[str, str] | None = None,
        **members: object,
    ) -> None:
        """The members are further ones of Java's class Request."""
        file = OpenFile(cast(IO[bytes], source)) if hasattr(source, "read") else None
        self._files = Files(file, {} if stores is None else stores)
        request = {
            "job": job,
            "folder": os.getcwd(),
            "options": texts(options),
            "defaults": {},
            "paths": [] if file or job not in _JOBS_ON_FILES else paths_of(source),
            "file": file and {"name": file.name, "size": file.size},
            **members,
        }
        self._owner = os.getpid()
        self._failure: str | None = None
        self._is_done = False
        try:
            self._child = _child.current()
        except OSError as error:
            raise EbcdicError(_java.cannot_start(str(error))) from error
        self._number, self._inbox = self._child.open(json.dumps(request).encode())
        self._close = weakref.finalize(self, self._child.close, self._number)

    def ask_for_more(self) -> None:
        self._child.send(self._number, _child.MORE)

    def send(self, content: bytes) -> None:
        self._child.send(self._number, _child.INPUT, content)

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
                warnings.warn(frame.text(), EbcdicWarning, stacklevel=callers_level())
            elif frame.kind == _child.INPUT:
                if (answer := self._files.answer(json.loads(frame.text()))) is not None:
                    self.send(answer)
            else:
                self._is_done = True
                self._close()
        return None

    def first(self) -> _child.Frame:
        return cast(_child.Frame, self.receive())


def callers_level() -> int:
    frame, level = inspect.currentframe(), 0
    while frame and str(frame.f_globals.get("__package__")).startswith(__package__):
        frame, level = frame.f_back, level + 1
    return level


def texts(options: Mapping[str, object]) -> dict[str, str]:
    return {key: _text(value) for key, value in options.items() if value is not None}


def _text(value: object) -> str:
    if isinstance(value, (list, tuple)):
        return ",".join(map(_text, value))
    return os.fsdecode(value) if isinstance(value, os.PathLike) else str(value)


def paths_of(source: object) -> list[str]:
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
