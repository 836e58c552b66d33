"""The Java process that does the work where there is no Spark. Its class Frames has the protocol.

Python has one such child, which all calls share. Two threads of its own do all the reading and
writing, so that Ctrl-C in a caller can never leave half a frame in a pipe.
"""

from __future__ import annotations

import atexit
import contextlib
import itertools
import os
import shlex
import struct
import subprocess
import sys
import tempfile
import threading
from io import FileIO
from queue import SimpleQueue
from typing import TYPE_CHECKING, NamedTuple, cast

from spark_ebcdic import _java

if TYPE_CHECKING:
    import pyarrow

START, MORE, CANCEL, INPUT = b"S", b"M", b"C", b"I"
DATA, WARNING, FAILURE, END = b"D", b"W", b"F", b"E"

_HEADER = struct.Struct(">ici")
_GREETING = b"spark-ebcdic frames 2\n"
_LARGE_BYTES = 1 << 16
_PIPE_BYTES = 1 << 20
_SHOWN_BYTES = 2000
_LEAST_HEAP_MB = 96
_WORKER_HEAP_MB = 288
# The addresses that Java needs beside its heap.
_RESERVED_MB = 400


class Frame(NamedTuple):
    kind: bytes
    content: bytearray | pyarrow.Buffer

    def text(self) -> str:
        return bytes(self.content).decode(errors="replace")


class Child:
    def __init__(self) -> None:
        self._numbers = itertools.count(1)
        self._inboxes: dict[int, SimpleQueue[Frame]] = {}
        # A finalizer may send at any moment, and only this kind of queue allows that.
        self._outbox: SimpleQueue[bytes | None] = SimpleQueue()
        self._death: Frame | None = None
        self._log = tempfile.TemporaryFile(buffering=0)
        self._command = _command()
        self.process = subprocess.Popen(
            self._command,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            cwd=tempfile.gettempdir(),
            env=_environment(),
            # Ctrl-C at a terminal, or in a notebook, is for Python alone.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._input = cast(FileIO, self.process.stdin)
        self._output = cast(FileIO, self.process.stdout)
        _widen(self._output)
        for work in self._write, self._read:
            threading.Thread(target=work, name="spark-ebcdic", daemon=True).start()

    def is_alive(self) -> bool:
        return self._death is None and self.process.poll() is None

    def open(self, request: bytes) -> tuple[int, SimpleQueue[Frame]]:
        """Starts a call, and gives its number and the queue of its frames."""
        number = next(self._numbers)
        inbox = self._inboxes[number] = SimpleQueue()
        if self._death:
            inbox.put(self._death)
        self.send(number, START, request)
        return number, inbox

    def send(self, number: int, kind: bytes, content: bytes = b"") -> None:
        self._outbox.put(_HEADER.pack(number, kind, len(content)) + content)

    def close(self, number: int) -> None:
        if self._inboxes.pop(number, None) is not None:
            self.send(number, CANCEL)

    def _write(self) -> None:
        # If the pipe breaks, the other thread says why.
        with contextlib.suppress(OSError), self._input:
            while (frame := self._outbox.get()) is not None:
                rest = memoryview(frame)
                while rest:
                    rest = rest[self._input.write(rest) :]

    def _read(self) -> None:
        cause, has_started = "", False
        try:
            self._await_greeting()
            has_started = True
            header = bytearray(_HEADER.size)
            while True:
                self._fill(header)
                number, kind, size = _HEADER.unpack(header)
                self._deliver(number, Frame(kind, _allocate(size)))
        except EOFError:
            pass
        except Exception as error:
            cause = f" Python could not take its output: {error!r}."
        self.stop()
        self._log.seek(max(0, self._log.seek(0, os.SEEK_END) - _SHOWN_BYTES))
        printed = self._log.read().decode(errors="replace").strip()
        self._log.close()
        self._output.close()
        if not has_started:
            ending = f"{self._command[0]} ended with exit code {self.process.returncode}."
            self._die(_java.cannot_start(f"{ending} It printed: {printed or 'nothing'}"))
            return
        self._die(
            f"The Java process of spark-ebcdic ended with exit code {self.process.returncode}, "
            f"so this read is incomplete.{cause} "
            + (
                f"It printed: {printed}"
                if printed
                else "It may have been killed for want of memory."
            )
        )

    def _await_greeting(self) -> None:
        while (line := self._output.readline()) != _GREETING:
            if not line:
                raise EOFError
            self._log.write(line)

    def _deliver(self, number: int, frame: Frame) -> None:
        self._fill(frame.content)
        if (inbox := self._inboxes.get(number)) is not None:
            inbox.put(frame)

    def _fill(self, buffer: bytearray | pyarrow.Buffer) -> None:
        rest = memoryview(buffer)
        while rest:
            count = self._output.readinto(rest)
            if not count:
                raise EOFError
            rest = rest[count:]

    def _die(self, message: str) -> None:
        self._death = Frame(FAILURE, bytearray(message.encode()))
        for inbox in self._inboxes.copy().values():
            inbox.put(self._death)

    def stop(self) -> None:
        self._outbox.put(None)
        # It holds nothing that needs saving.
        self.process.kill()
        self.process.wait()

    def disown(self) -> None:
        """In a fork, whose copies of the pipes would keep the child alive after its parent."""
        self._input.close()
        self._output.close()
        self.process.returncode = 0


def _command() -> list[str]:
    own = shlex.split(os.environ.get("SPARK_EBCDIC_JAVA_OPTS", ""))
    return [
        _java.executable(),
        # This collector grows the heap only as far as live data needs it.
        *_java.collector("-XX:+UseSerialGC", *own),
        f"-Xms{_LEAST_HEAP_MB}m",
        "-Xmn32m",
        *_memory_flags(),
        "-XX:-UsePerfData",
        "-XX:+DisplayVMOutputToStderr",
        "-Xlog:disable",
        "-Xlog:all=warning:stderr",
        *own,
        "-cp",
        os.pathsep.join(_java.class_path()),
        "io.sparkebcdic.arrow.Server",
    ]


def _memory_flags() -> list[str]:
    """Java reserves far more addresses than it uses, and does not start if it is denied them."""
    heap = _WORKER_HEAP_MB if _is_in_worker else None
    if (limit := _address_limit_mb()) is None:
        return [f"-Xmx{heap}m"] if heap else []
    heap = max(_LEAST_HEAP_MB, min(heap or limit // 2, limit - _RESERVED_MB))
    return [
        f"-Xmx{heap}m",
        "-XX:CompressedClassSpaceSize=16m",
        "-XX:ReservedCodeCacheSize=32m",
        "-XX:CICompilerCount=2",
    ]


def _address_limit_mb() -> int | None:
    """Spark sets it for a worker under spark.executor.pyspark.memory, and a child inherits it."""
    if sys.platform != "linux":
        return None
    import resource

    limit = resource.getrlimit(resource.RLIMIT_AS)[0]
    return None if limit == resource.RLIM_INFINITY else limit >> 20


def _environment() -> dict[str, str]:
    # Each arena of malloc reserves 64 MB.
    return _java.environment() | ({"MALLOC_ARENA_MAX": "1"} if _address_limit_mb() else {})


def _widen(pipe: FileIO) -> None:
    """A larger pipe means fewer switches between the two processes."""
    if sys.platform == "linux":
        import fcntl

        with contextlib.suppress(OSError):
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)


def _allocate(size: int) -> bytearray | pyarrow.Buffer:
    """Arrow's memory is aligned and reused. A report needs no pyarrow."""
    allocate = getattr(sys.modules.get("pyarrow"), "allocate_buffer", bytearray)
    return allocate(size) if size > _LARGE_BYTES else bytearray(size)


_lock = threading.Lock()
_current: Child | None = None
_is_in_worker = False


def enter_worker() -> None:
    """Says that this Python runs Spark's tasks, beside one for each other core."""
    global _is_in_worker
    _is_in_worker = True


def current() -> Child:
    """The child, which is started if there is none or it has died."""
    global _current
    with _lock:
        if _current is None or not _current.is_alive():
            _current = Child()
        return _current


@atexit.register
def _stop() -> None:
    if _current is not None:
        _current.stop()


def _forget() -> None:
    global _current, _lock
    if _current is not None:
        _current.disown()
    _current, _lock = None, threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=lambda: _lock.acquire(),
        after_in_parent=lambda: _lock.release(),
        after_in_child=_forget,
    )
