import os
import random
import shutil
from datetime import datetime, timezone

import made_files
import pytest
import spark_ebcdic
from pyspark.sql import functions as F
from spark_ebcdic import functions as E

PAIR = {"columns": "N ZD(3), T CH(2)"}


def load(spark, path, **options):
    return spark.read.format("ebcdic").options(**options).load(str(path))


def problem_of(action):
    with pytest.raises(Exception) as caught:  # noqa: B017
        action()
    return spark_ebcdic.problem(caught.value)


def test_every_value_is_the_one_that_was_stored(spark, made, rows, conf):
    conf("spark.sql.files.maxPartitionBytes", "700k")
    assert load(spark, made, **made_files.OPTIONS).orderBy("ID").toArrow().to_pylist() == rows


def test_one_frame_is_right_however_it_is_reused(spark, made, rows, conf):
    conf("spark.sql.python.filterPushdown.enabled", "true")
    frame = load(spark, made, **made_files.OPTIONS, select="ID,KIND,USED")
    persons = [row["ID"] for row in rows if row["KIND"] == "P"]
    later = frame.where("KIND = 'F'").select((F.col("ID") - 1).alias("ID"))
    uses = [
        (frame.count, len(rows)),
        (frame.where("KIND = 'P'").count, len(persons)),
        (lambda: len(frame.limit(3).collect()), 3),
        (lambda: frame.agg(F.sum("USED")).first()[0], sum(row["USED"] for row in rows)),
        (frame.where("ID < 5").union(frame).count, len(rows) + 5),
        (
            frame.where("KIND = 'P'").join(later, "ID").count,
            sum(rows[i + 1]["KIND"] == "F" for i in persons if i + 1 < len(rows)),
        ),
    ]
    for use, expected in [*uses, *random.Random(1).sample(uses, len(uses))]:
        assert use() == expected


def test_tasks_need_no_copybook_or_member(spark, tmp_path):
    (tmp_path / "layouts").mkdir()
    (tmp_path / "layouts/main.cpy").write_text("       01 R.\n       COPY PART.\n")
    (tmp_path / "layouts/PART.cpy").write_text("       05 N PIC 999.\n")
    (tmp_path / "in").write_bytes("042".encode("cp037"))
    copybook = tmp_path / "layouts/main.cpy"
    load(spark, tmp_path / "in", copybook=str(copybook)).createOrReplaceTempView("numbers")
    decoded = E.from_ebcdic(F.unhex(F.lit("F0F0F7")), "", {"copybook": copybook})
    shutil.rmtree(tmp_path / "layouts")
    assert spark.table("numbers").select("N", decoded["N"]).first() == (42, 7)


def test_relative_paths_start_where_spark_runs(spark):
    assert (
        load(spark, "sample-data/accounts.dat", copybook="sample-data/accounts.cpy").count() == 40
    )


def test_timestamps_are_in_the_zone_that_the_session_has_now(spark, tmp_path, conf):
    (tmp_path / "in").write_bytes("2026070112".encode("cp037"))
    options = {"columns": "T CH(10)", "type.T": "timestamp:yyyyMMddHH"}
    earlier = spark.read.format("ebcdic").options(**options)
    conf("spark.sql.session.timeZone", "Europe/Berlin")
    spark.sql(
        f"CREATE OR REPLACE TEMPORARY VIEW moments USING ebcdic OPTIONS (path '{tmp_path}/in',"
        " columns 'T CH(10)', type.T 'timestamp:yyyyMMddHH')"
    )
    frames = {
        10: [earlier.load(str(tmp_path / "in")), spark.table("moments")],
        3: [load(spark, tmp_path / "in", **options, timeZone="Asia/Tokyo")],
    }
    for hour, some in frames.items():
        moment = datetime(2026, 7, 1, hour, tzinfo=timezone.utc).timestamp()
        assert {frame.selectExpr("unix_seconds(T)").first()[0] for frame in some} == {moment}


def test_a_missing_file_is_skipped_only_at_the_sessions_word(spark, tmp_path, conf):
    for name in "ab":
        (tmp_path / name).write_bytes("001AB".encode("cp037"))
    load(spark, tmp_path, **PAIR).createOrReplaceTempView("pairs")
    (tmp_path / "b").unlink()
    assert "ignoreMissingFiles=true" in problem_of(spark.table("pairs").count)
    conf("spark.sql.files.ignoreMissingFiles", "true")
    assert spark.table("pairs").count() == 1


def test_what_it_cannot_do_is_refused_before_anything_changes(spark, tmp_path):
    (tmp_path / "in").write_bytes("001AB".encode("cp037"))
    frame = load(spark, tmp_path / "in", **PAIR)
    for cause, action in {
        "write": lambda: frame.write.mode("overwrite").save(str(tmp_path), format="ebcdic"),
        "write mainframe": lambda: frame.write.format("ebcdic").saveAsTable("kept"),
        "write mainframe files": lambda: frame.writeTo("kept").using("EBCDIC").createOrReplace(),
        "read a stream": lambda: spark.readStream.format("ebcdic").load(str(tmp_path)),
        "read with a schema that forbids nulls": lambda: (
            spark.read.format("ebcdic").schema("N int NOT NULL").load(str(tmp_path), **PAIR).count()
        ),
        "keep a table": lambda: spark.sql(
            f"CREATE TABLE kept USING ebcdic OPTIONS (path '{tmp_path}/in', columns 'A CH(5)')"
        ),
    }.items():
        assert f"so it cannot {cause}" in problem_of(action)
    assert not spark.catalog.tableExists("kept")
    assert [each.name for each in tmp_path.iterdir()] == ["in"]


@pytest.mark.skipif("CONNECT" in os.environ, reason="Spark Connect 4.0 has no newSession")
def test_a_second_session_can_register_too(spark, made, rows):
    other = spark.newSession()
    spark_ebcdic.register(other)
    frame = other.read.load(made, "ebcdic", **made_files.OPTIONS)
    assert frame.selectExpr("count(ebcdic_rot13(KIND))").first()[0] == len(rows)
    spark_ebcdic.register(spark)
