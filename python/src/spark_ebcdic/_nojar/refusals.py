"""What this route cannot do, and what to do in its place."""

_LACKS = "This session runs spark-ebcdic without its jar, so it cannot "

WRITING = (
    _LACKS + "write mainframe files. Write from a session that has the jar, or make each record's "
    "bytes with spark_ebcdic.functions.to_ebcdic."
)
STREAMS = (
    _LACKS + "read a stream. Read each day's new files in a batch, as docs/without-the-jar.md "
    "shows, or stream them as binaryFile and decode them with spark_ebcdic.functions.records."
)
TABLES = (
    _LACKS + "keep a table USING ebcdic in a catalog. Use CREATE TEMPORARY VIEW ... USING ebcdic, "
    "or read the files and save their rows as a table of another format."
)
NOT_NULL = (
    _LACKS + "read with a schema that forbids nulls, which any field may hold. Give "
    "schema.toNullable()."
)


def of_sql_function(name: str) -> str:
    return (
        f"{_LACKS}call {name} in SQL, where a Python function has only one type of result. Call "
        f"spark_ebcdic.functions.{name.replace('ebcdic_', '')} on a DataFrame."
    )


def of_ambiguous_value(name: str) -> str:
    return (
        f"{_LACKS}give {name} a float, a double or a timestamp in SQL on Spark 4.0, which hides "
        f"their exact types. Call spark_ebcdic.functions.{name.replace('ebcdic_', '')} on a "
        "DataFrame."
    )
