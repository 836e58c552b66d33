import os

import pytest
import spark_ebcdic


@pytest.fixture(scope="session")
def spark():
    """With CONNECT=1, a session of Spark Connect."""
    from pyspark.sql import SparkSession

    builder = SparkSession.Builder().config("spark.ui.enabled", "false")
    if "CONNECT" in os.environ:
        builder = builder.config("spark.connect.grpc.binding.address", "127.0.0.1")
        builder = builder.remote("local[2]")
    session = spark_ebcdic.configure(builder).getOrCreate()
    yield session
    session.stop()
