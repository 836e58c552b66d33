"""Runs a job beside Spark's driver, where paths mean what they do to a read.

The one Python that a client can run there is a source's. So this source answers with its schema.
"""

from __future__ import annotations

import json
import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING

from pyspark.sql.datasource import DataSource
from pyspark.sql.types import StringType, StructField, StructType

from spark_ebcdic._call import Call, callers_level, texts
from spark_ebcdic._errors import EbcdicError, EbcdicWarning
from spark_ebcdic._nojar import settings

if TYPE_CHECKING:
    from pyspark.sql import SparkSession


class DriverJob(DataSource):
    @classmethod
    def name(cls) -> str:
        return "ebcdic_driver_job"

    def schema(self) -> StructType:
        with warnings.catch_warnings(record=True) as warned:
            warnings.simplefilter("always", EbcdicWarning)
            try:
                call = Call(**json.loads(self.options["call"]), folder=settings.working_folder())
                answer = {"text": call.first().text()}
            except EbcdicError as error:
                answer = {"failure": str(error)}
        ours = [str(each.message) for each in warned if each.category is EbcdicWarning]
        metadata = {"answer": json.dumps(answer | {"warnings": ours})}
        return StructType([StructField("answer", StringType(), metadata=metadata)])


def run(
    spark: SparkSession,
    job: str,
    path: str | None,
    options: Mapping[str, object],
    **members: object,
) -> str:
    """Takes the arguments of a Call, and gives its text."""
    call = {
        "job": job,
        "source": path,
        "options": texts(options),
        "defaults": settings.zone_of(spark),
    }
    frame = spark.read.format(DriverJob.name()).option("call", json.dumps(call | members)).load()
    answer = json.loads(frame.schema[0].metadata["answer"])
    for text in answer["warnings"]:
        warnings.warn(text, EbcdicWarning, stacklevel=callers_level())
    if "failure" in answer:
        raise EbcdicError(answer["failure"])
    return str(answer["text"])
