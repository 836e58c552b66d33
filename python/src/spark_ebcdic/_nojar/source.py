"""format("ebcdic") as a Python source. Spark plans it in some processes, and reads it in others."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar, NoReturn

import pyarrow
from pyspark.sql.datasource import DataSource, DataSourceReader, InputPartition
from pyspark.sql.types import StructType

from spark_ebcdic import _child
from spark_ebcdic._arrow import Batches
from spark_ebcdic._call import Call
from spark_ebcdic._errors import EbcdicError
from spark_ebcdic._nojar import refusals, settings

# A user's schema may give these to folders, whose values the reader holds in wider ones.
_NARROW_TYPES = {"tinyint": pyarrow.int8(), "smallint": pyarrow.int16(), "float": pyarrow.float32()}


class EbcdicSource(DataSource):
    registered: ClassVar[dict[str, Any]] = {}
    """The session's settings when it registered this, for a view that SQL makes."""

    _reader: _Reader | None = None

    @classmethod
    def name(cls) -> str:
        return "ebcdic"

    def schema(self) -> StructType:
        """Lists the files and plans the tasks too, so that a load starts only one Java."""
        # Only a catalog names the provider. It would keep the table, and lose its options.
        if "provider" in self.options:
            raise EbcdicError(refusals.TABLES)
        self._reader = self._plan(None)
        return self._reader.schema

    def reader(self, schema: StructType) -> DataSourceReader:
        if not self.options:
            raise EbcdicError(refusals.TABLES)
        if schema != schema.toNullable():
            raise EbcdicError(refusals.NOT_NULL)
        reader, self._reader = self._reader, None
        return reader if reader and reader.schema == schema else self._plan(schema)

    def _plan(self, schema: StructType | None) -> _Reader:
        options = dict(self.options)
        loaded = json.loads(options.pop(settings.OPTION, "null"))
        session = loaded or self.registered
        paths = json.loads(options.pop("paths", "[]"))
        paths += [options.pop("path")] if "path" in options else []
        stores: dict[str, str] = {}
        call = Call(
            "PLAN",
            None,
            options,
            stores,
            folder=settings.working_folder(),
            paths=paths,
            defaults=session["defaults"],
            plan=session["plan"] | {"schema": schema.simpleString() if schema else None},
        )
        planned = json.loads(call.first().text())
        return _Reader(
            schema or StructType.fromJson(planned["schema"]),
            planned["scan"],
            planned["tasks"],
            stores,
            session["defaults"],
            keeps_zone=bool(loaded),
        )

    def writer(self, schema: StructType, overwrite: bool) -> NoReturn:
        raise EbcdicError(refusals.WRITING)

    def streamWriter(self, schema: StructType, overwrite: bool) -> NoReturn:
        raise EbcdicError(refusals.WRITING)

    def streamReader(self, schema: StructType) -> NoReturn:
        raise EbcdicError(refusals.STREAMS)


@dataclass
class _Reader(DataSourceReader):
    """It must not define pushFilters: Spark would keep one query's filters for the frame's next."""

    schema: StructType
    scan: str
    tasks: list[str]
    stores: dict[str, str]
    defaults: dict[str, str]
    keeps_zone: bool

    def partitions(self) -> list[InputPartition]:
        return [InputPartition(task) for task in self.tasks]

    def read(self, partition: InputPartition) -> Iterator[pyarrow.RecordBatch]:
        _child.enter_worker()
        defaults = self.defaults | settings.of_task()
        if self.keeps_zone:
            defaults["timeZone"] = self.defaults["timeZone"]
        task = {"scan": self.scan, "slices": partition.value}
        batches = Batches(Call("TASK", None, {}, self.stores, defaults=defaults, task=task))
        wanted = pyarrow.schema(
            field.with_type(_NARROW_TYPES.get(given.dataType.simpleString(), field.type))
            for field, given in zip(batches.schema, self.schema, strict=True)
        )
        if batches.schema.equals(wanted):
            return batches
        return (batch.cast(wanted) for batch in batches)
