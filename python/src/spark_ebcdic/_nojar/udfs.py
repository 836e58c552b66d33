"""Makes UDFs from the functions' definitions.

From Spark 4.1 they take Arrow's arrays. Spark 4.0 vectorises only through pandas, which rounds long
numbers and loses null structs, so there it carries nothing but plain values and JSON.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, NoReturn

import pyarrow
from pyspark.sql import Column, Row
from pyspark.sql import functions as F
from pyspark.sql.types import ArrayType, DataType, StringType, StructField, StructType

from spark_ebcdic._errors import EbcdicError
from spark_ebcdic._nojar import driver, refusals, settings
from spark_ebcdic._nojar.evaluation import (
    LITERALS,
    OF_ANY_TYPE,
    Argument,
    Function,
    plain_values,
    to_json,
)

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

_EXACT_JSON = {
    "timeZone": "UTC",
    "dateFormat": "yyyy-MM-dd",
    "timestampFormat": "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
    "timestampNTZFormat": "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
}
_parameters: dict[str, list[str]] = {}


def register(spark: SparkSession) -> None:
    zone = settings.zone_of(spark)
    for each in json.loads(driver.run(spark, "FUNCTIONS", None, {})):
        parameters = _parameters[each["name"]] = each["parameters"]
        for prefix in ["", "try_"] if each["canFail"] else [""]:
            name = prefix + each["name"]
            if "type" not in each:
                spark.udf.register(name, _refusal(name))
                continue
            result = _type_of(each["type"])
            is_plain = not isinstance(result, StructType) and {*parameters}.isdisjoint(
                [*LITERALS, *OF_ANY_TYPE, "OPTIONS"]
            )
            function = Function(each["name"], parameters, bool(prefix), zone)
            spark.udf.register(name, _udf(name, function.call_with_columns, result, is_plain))


def _refusal(name: str) -> Callable[..., NoReturn]:
    def refuse(*arguments: object) -> NoReturn:
        raise EbcdicError(refusals.of_sql_function(name))

    return refuse


def bound_column(
    spark: SparkSession,
    name: str,
    data: Column | str,
    literal: object,
    options: Mapping[str, object],
    *more: Column | str,
) -> Column:
    """A call whose picture or layout is read now, on the driver. A page or a record may follow."""
    if not isinstance(literal, str):
        raise EbcdicError(f"{name}: Argument 2 must be a Python string.")
    base = name.removeprefix("try_")
    function = Function(base, _parameters[base], base != name, settings.zone_of(spark))
    binding = json.loads(
        driver.run(spark, "BIND", None, options, function=function.invocation(literal=literal))
    )
    result, column = _type_of(binding["type"]), F.col(data) if isinstance(data, str) else data
    takes_json = function.parameters[0] in OF_ANY_TYPE
    gives_json = isinstance(result, (StructType, ArrayType)) and not hasattr(F, "arrow_udf")
    later = [each for each in function.parameters[1:] if each not in (*LITERALS, "OPTIONS")]

    def call(first: pyarrow.Array, *others: pyarrow.Array) -> pyarrow.Array:
        arguments = [
            Argument(others[-1][0].as_py(), first) if takes_json else Argument.of("BYTES", first),
            *map(Argument.of, later, others),
        ]
        results = function.call(
            arguments, len(first), {}, bound=binding["constants"], argumentCount=2 + len(later)
        )
        if not gives_json:
            return results
        texts = [None if each is None else to_json(each) for each in plain_values(results)]
        return pyarrow.array(texts, "string")

    udf = _udf(name, call, StringType() if gives_json else _without_metadata(result), is_plain=True)
    if takes_json:
        text = F.to_json(F.named_struct(F.lit("value"), column), _EXACT_JSON)
        made: Column = udf(text, *more, F.typeof(column))
    else:
        made = udf(column, *more)
    if gives_json:
        made = F.from_json(made, F.lit(result.json()), {"mode": "FAILFAST"})
    elif isinstance(result, (StructType, ArrayType)):
        made = made.cast(result)
    # Spark can fail to name a UDF's column after arguments that are nested structs.
    return made.alias(f"{name}({data})" if isinstance(data, str) else name)


def _without_metadata(given: DataType) -> DataType:
    """Spark refuses a UDF's result unless that has its very metadata, which a cast can add."""
    if isinstance(given, StructType):
        return StructType(
            [StructField(each.name, _without_metadata(each.dataType)) for each in given]
        )
    return (
        ArrayType(_without_metadata(given.elementType)) if isinstance(given, ArrayType) else given
    )


def _type_of(json_form: object) -> DataType:
    return StructField.fromJson(
        {"name": "", "type": json_form, "nullable": True, "metadata": {}}
    ).dataType


def _udf(name: str, call: Callable[..., pyarrow.Array], result: DataType, is_plain: bool) -> Any:
    def by_arrow(*columns: pyarrow.Array) -> pyarrow.Array:
        return call(*map(_whole, columns))

    def by_pandas(*columns: Any) -> Any:
        import pandas

        results = call(*(_whole(pyarrow.array(each, from_pandas=True)) for each in columns))
        return pandas.Series(results.to_pylist(), dtype=object)

    def by_row(*values: object) -> object:
        arrays = list(map(_array_of, values))
        if arrays and _is_ambiguous(arrays[0].type):
            raise EbcdicError(refusals.of_ambiguous_value(name))
        return call(*arrays)[0].as_py()

    for each in by_arrow, by_pandas, by_row:
        each.__name__ = name
    if hasattr(F, "arrow_udf"):
        return F.arrow_udf(by_arrow, result)
    if is_plain and find_spec("pandas"):
        import pandas
        from pyspark.sql.pandas.functions import pandas_udf

        by_pandas.__annotations__ = {"columns": pandas.Series, "return": pandas.Series}
        return pandas_udf(by_pandas, result)  # type: ignore[call-overload]
    return F.udf(by_row, result, useArrow=False)


def _is_ambiguous(given: pyarrow.DataType) -> bool:
    """Python has one type for float and double, and one for both kinds of timestamp."""
    inner = (given.field(index).type for index in range(given.num_fields))
    return (
        pyarrow.types.is_floating(given)
        or pyarrow.types.is_timestamp(given)
        or any(map(_is_ambiguous, inner))
    )


def _whole(column: pyarrow.Array | pyarrow.ChunkedArray) -> pyarrow.Array:
    array = column.combine_chunks() if isinstance(column, pyarrow.ChunkedArray) else column
    return array.cast("string") if pyarrow.types.is_large_string(array.type) else array


def _array_of(value: object) -> pyarrow.Array:
    if isinstance(value, dict):
        pairs = [(str(key), str(each)) for key, each in value.items() if each is not None]
        return pyarrow.array([pairs], pyarrow.map_(pyarrow.string(), pyarrow.string()))
    return pyarrow.array([value.asDict(recursive=True) if isinstance(value, Row) else value])
