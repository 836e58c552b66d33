"""Reads files as Arrow, with no Spark."""

from __future__ import annotations

from importlib.util import find_spec
from typing import TYPE_CHECKING

from spark_ebcdic._call import Call, Source

if TYPE_CHECKING:
    import pyarrow


def read_arrow(source: Source, /, **options: object) -> pyarrow.RecordBatchReader:
    """Reads a file, a folder, a glob, a list of those, or an open binary file, in batches.

    The options are the reader's. The rows come in the order of the files and their records, and
    can be read once. A failure raises EbcdicError: here, or at the batch that it belongs to.
    """
    if not find_spec("pyarrow"):
        raise ImportError("read_arrow needs pyarrow: pip install 'spark-ebcdic[standalone]'")
    # Java starts while pyarrow is imported.
    batches = Batches(Call("READ", source, options))
    import pyarrow

    return pyarrow.RecordBatchReader.from_batches(batches.schema, batches)


class Batches:
    """A call's batches. Unlike a generator, this does not end quietly after an error."""

    def __init__(self, call: Call) -> None:
        import pyarrow

        self._call = call
        self.schema = pyarrow.ipc.read_schema(pyarrow.py_buffer(call.first().content))
        self._has_started = False

    def __iter__(self) -> Batches:
        return self

    def __next__(self) -> pyarrow.RecordBatch:
        import pyarrow

        try:
            # The child stays one batch ahead.
            for _ in range(1 if self._has_started else 2):
                self._call.ask_for_more()
            self._has_started = True
            if frame := self._call.receive():
                return pyarrow.ipc.read_record_batch(_aligned(frame.content), self.schema)
        except BaseException as error:
            self._call.fail(error)
            raise
        raise StopIteration


def _aligned(content: bytearray | pyarrow.Buffer) -> pyarrow.Buffer:
    """In Arrow's own memory, which a reader's threads can free without Python's lock."""
    import pyarrow

    if isinstance(content, pyarrow.Buffer):
        return content
    buffer = pyarrow.allocate_buffer(len(content))
    memoryview(buffer).cast("B")[:] = content
    return buffer
