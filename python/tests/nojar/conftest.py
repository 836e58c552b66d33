"""A session with no jar, and two separate executors. CONNECT=1 uses Spark Connect."""

import os
import sys
from pathlib import Path

import made_files
import pyspark
import pytest
import spark_ebcdic
from pyspark.sql import SparkSession

MASTER = "local-cluster[2,1,1024]"


@pytest.fixture(scope="session")
def spark():
    os.environ.update(
        SPARK_HOME=str(Path(pyspark.__file__).parent),
        SPARK_SCALA_VERSION="2.13",
        PYSPARK_PYTHON=sys.executable,
        AWS_EC2_METADATA_DISABLED="true",
    )
    builder = SparkSession.Builder().config(
        map={
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
            "spark.executor.pyspark.memory": "1g",
            "spark.task.maxFailures": "2",
            "spark.sql.shuffle.partitions": "2",
            "spark.sql.session.timeZone": "UTC",
            "spark.connect.grpc.binding.address": "127.0.0.1",
        }
    )
    builder = builder.remote(MASTER) if "CONNECT" in os.environ else builder.master(MASTER)
    session = builder.getOrCreate()
    spark_ebcdic.register(session)
    yield session
    session.stop()


@pytest.fixture
def conf(spark):
    """Sets settings for one test."""
    before = {}

    def set_one(key, value):
        before.setdefault(key, spark.conf.get(key, None))
        spark.conf.set(key, value)

    yield set_one
    for key, value in before.items():
        spark.conf.unset(key) if value is None else spark.conf.set(key, value)


@pytest.fixture(scope="session")
def rows():
    return made_files.rows(20_000)


@pytest.fixture(scope="session")
def made(rows, tmp_path_factory):
    path = tmp_path_factory.mktemp("made") / "made.dat"
    path.write_bytes(made_files.bytes_of(rows))
    return str(path)
