"""URIs that pyarrow opens, on a mock of S3."""

import made_files
import pyarrow.fs
import pytest
import spark_ebcdic
from moto.server import ThreadedMotoServer

SECRET = "s3cret"


@pytest.fixture(scope="module")
def uri(rows):
    server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    settings = (
        f"?scheme=http&region=us-east-1&endpoint_override=127.0.0.1:{server.get_host_and_port()[1]}"
    )
    store, _ = pyarrow.fs.FileSystem.from_uri(
        f"s3://key:{SECRET}@lake{settings}&allow_bucket_creation=true"
    )
    store.create_dir("lake")
    for name, content in {
        "in/day=1/a b.dat": made_files.bytes_of(rows[:15_000]),
        "in/day=2/c.dat": made_files.bytes_of(rows[15_000:]),
        "in/day=2/_hidden": b"x",
        "layout.cpy": made_files.COPYBOOK.encode(),
    }.items():
        with store.open_output_stream(f"lake/{name}") as file:
            file.write(content)
    yield lambda path, scheme="s3": f"{scheme}://key:{SECRET}@lake/{path}{settings}"
    server.stop()


def test_a_folder_and_its_copybook_are_read_in_splits(spark, uri, rows, conf):
    conf("spark.sql.files.maxPartitionBytes", "1m")
    options = made_files.OPTIONS | {"copybook": uri("layout.cpy"), "select": "*,_metadata"}
    del options["copybookContents"]
    found = (
        spark.read.format("ebcdic")
        .options(**options)
        .load(uri("in/", "s3a"))
        .orderBy("ID")
        .toArrow()
    )
    assert found.drop_columns(["day", "_metadata"]).to_pylist() == rows
    assert found["day"].to_pylist() == [1] * 15_000 + [2] * 5_000
    places = {
        (each["file_path"], each["file_block_start"] > 0) for each in found["_metadata"].to_pylist()
    }
    assert places == {
        ("s3a://lake/in/day=1/a%20b.dat", False),
        ("s3a://lake/in/day=1/a%20b.dat", True),
        ("s3a://lake/in/day=2/c.dat", False),
    }


def test_arrow_takes_globs_there_too(uri, rows):
    assert (
        spark_ebcdic.read_arrow(uri("in/*/?.dat"), **made_files.OPTIONS).read_all().to_pylist()
        == rows[15_000:]
    )


def test_what_cannot_be_opened_is_named(uri):
    for path, message in {
        uri("gone"): "Path does not exist: s3://lake/gone.",
        "dbfs:/Volumes/a": "scheme dbfs.* mounted path",
    }.items():
        with pytest.raises(spark_ebcdic.EbcdicError, match=message):
            spark_ebcdic.read_arrow(path, columns="A CH(1)")
