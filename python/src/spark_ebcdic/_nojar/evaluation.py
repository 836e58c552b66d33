"""Gives a function's arguments to Java, and takes its results. It runs in Spark's workers."""

from __future__ import annotations

import base64
import json
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

import pyarrow
import pyarrow.compute
from pyspark.sql.pandas.types import from_arrow_type

from spark_ebcdic import _child
from spark_ebcdic._arrow import Batches
from spark_ebcdic._call import Call
from spark_ebcdic._errors import EbcdicError
from spark_ebcdic._nojar import settings

LITERALS = ("PICTURE", "COPYBOOK", "PATH")
OF_ANY_TYPE = ("VALUE", "STRUCT")
_CALL_BYTES = 4 << 20


class Argument(NamedTuple):
    """The name of its type, and its values in a form of Java's class ArgumentColumn."""

    type: str
    values: pyarrow.Array

    @classmethod
    def of(cls, parameter: str, array: pyarrow.Array) -> Argument:
        name = from_arrow_type(array.type, prefer_timestamp_ntz=True).simpleString()
        if parameter in OF_ANY_TYPE:
            values = plain_values(array)
            return cls(name, pyarrow.array([to_json({"value": each}) for each in values], "string"))
        if pyarrow.types.is_nested(array.type):
            # Java refuses it by its type.
            return cls(name, pyarrow.nulls(len(array), "binary"))
        return cls(name, array if name == "binary" else array.cast("string"))


@dataclass(frozen=True)
class Function:
    """A SQL function, as its definition in Java describes it."""

    name: str
    parameters: list[str]
    null_on_bad_data: bool
    defaults: dict[str, str] = field(default_factory=dict)

    def call_with_columns(self, *columns: pyarrow.Array) -> pyarrow.Array:
        """As SQL calls it, which passes a literal as a column too."""
        arguments, literal, options = [], None, {}
        for index, (parameter, column) in enumerate(zip(self.parameters, columns, strict=False)):
            if parameter in LITERALS:
                literal = self._constant(index, column, pyarrow.types.is_string(column.type))
            elif parameter == "OPTIONS":
                options = dict(self._constant(index, column, pyarrow.types.is_map(column.type)))
            else:
                arguments.append(Argument.of(parameter, column))
        rows = len(columns[0]) if columns else 0
        return self.call(arguments, rows, options, literal=literal, argumentCount=len(columns))

    def _constant(self, index: int, column: pyarrow.Array, has_right_type: bool) -> Any:
        first = column[0]
        if not (
            has_right_type and first.is_valid and column.equals(pyarrow.repeat(first, len(column)))
        ):
            wanted = "map of strings" if self.parameters[index] == "OPTIONS" else "string"
            raise EbcdicError(f"{self.name}: Argument {index + 1} must be a literal {wanted}.")
        return first.as_py()

    def call(
        self, arguments: list[Argument], rows: int, options: dict[str, object], **members: object
    ) -> pyarrow.Array:
        """The members are further ones of Java's class Invocation."""
        if rows > 1 and sum(each.values.nbytes for each in arguments) > _CALL_BYTES:
            halves = ((0, rows // 2), (rows // 2, rows - rows // 2))
            return pyarrow.concat_arrays(
                self.call(
                    [Argument(name, values.slice(start, size)) for name, values in arguments],
                    size,
                    options,
                    **members,
                )
                for start, size in halves
            )
        _child.enter_worker()
        call = Call(
            "EVALUATE",
            None,
            options,
            folder=settings.working_folder(),
            defaults=self.defaults | settings.of_task(),
            function=self.invocation(types=[each.type for each in arguments], rows=rows, **members),
        )
        for argument in arguments:
            call.send(_encoded(argument.values))
        (results,) = Batches(call)
        return results.column(0)

    def invocation(self, **members: object) -> dict[str, object]:
        return {"name": self.name, "nullOnBadData": self.null_on_bad_data, **members}


def _encoded(values: pyarrow.Array) -> bytes:
    binary = values.cast("binary")
    lengths = pyarrow.compute.binary_length(binary).fill_null(-1)
    whole = pyarrow.ListArray.from_arrays([0, len(binary)], binary.fill_null(b""))
    joined = pyarrow.compute.binary_join(whole, pyarrow.scalar(b""))[0].as_buffer()
    return b"".join([lengths.buffers()[1][: 4 * len(lengths)], joined])


def plain_values(array: pyarrow.Array) -> list[object]:
    """As text, 0.1f is 0.1, and a moment may lie outside the years that Python has."""
    types = pyarrow.types

    def is_moment(given: pyarrow.DataType) -> bool:
        return bool(types.is_timestamp(given) and given.tz)

    in_utc = _replaced(array.type, is_moment, pyarrow.timestamp("us", "UTC"))
    as_text = _replaced(
        in_utc, lambda each: is_moment(each) or types.is_float32(each), pyarrow.string()
    )
    return list(array.cast(in_utc).cast(as_text).to_pylist())


def _replaced(
    given: pyarrow.DataType, test: Callable[[pyarrow.DataType], bool], other: pyarrow.DataType
) -> pyarrow.DataType:
    if pyarrow.types.is_struct(given):
        return pyarrow.struct(each.with_type(_replaced(each.type, test, other)) for each in given)
    if pyarrow.types.is_list(given):
        return pyarrow.list_(_replaced(given.value_type, test, other))
    return other if test(given) else given


def to_json(value: object) -> str:
    """In the forms that Spark's own JSON has."""
    return json.dumps(value, default=_as_text)


def _as_text(value: object) -> str:
    if isinstance(value, bytes):
        return base64.b64encode(value).decode()
    if isinstance(value, Decimal):
        return format(value, "f")
    return value.isoformat() if isinstance(value, date) else str(value)
