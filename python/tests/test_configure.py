"""configure keeps what the session would have had, however Spark is started."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pyspark
import pytest
import spark_ebcdic
from pyspark.sql import SparkSession

pytestmark = pytest.mark.skipif("CONNECT" in os.environ, reason="needs no Connect session")

JAR = Path(spark_ebcdic.jar_path()).as_uri()
OURS = "io.sparkebcdic.udfs.EbcdicExtensions"
SETTINGS = """
import json, pyspark, spark_ebcdic
builder = pyspark.sql.SparkSession.Builder()
options = spark_ebcdic.configure(spark_ebcdic.configure(builder))._options
print(json.dumps([options["spark.jars"], options["spark.sql.extensions"]]))
"""
SESSION = """
import json, pyspark, spark_ebcdic
spark = spark_ebcdic.configure(pyspark.sql.SparkSession.Builder()).getOrCreate()
loader = spark._jvm.Thread.currentThread().getContextClassLoader()
rows = spark.read.format("ebcdic").option("columns", "A CH(2)").load("in.dat")
print(json.dumps([
    rows.selectExpr("ebcdic_rot13(A)").first()[0],
    loader.getResource("other.txt") is not None,
    "other.jar" in spark.conf.get("spark.jars"),
    spark.conf.get("spark.sql.extensions"),
]))
"""
DEFAULTS = r"""
# spark.jars  commented.jar \
spark.jars   a.jar, \
             C\:/b\u00e4.jar
spark.sql.extensions:org.example.Other
"""


def run(command, folder, **variables):
    environment = os.environ | {"SPARK_CONF_DIR": str(folder)} | variables
    result = subprocess.run(command, capture_output=True, text=True, cwd=folder, env=environment)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout.splitlines()[-1])


@pytest.mark.parametrize(
    ("arguments", "jars", "extensions"),
    [
        ("", "a.jar,C:/bä.jar,", "org.example.Other,"),
        ("--jars='c d.jar'", "c d.jar,", "org.example.Other,"),
        ("--jars c.jar --conf spark.jars=d.jar -c spark.sql.extensions=E", "c.jar,", "E,"),
        ("--properties-file own.conf", "own.jar,", ""),
        ("--extra-properties-file own.conf", "own.jar,", "org.example.Other,"),
    ],
)
def test_the_settings_of_files_and_arguments_stay(tmp_path, arguments, jars, extensions):
    (tmp_path / "spark-defaults.conf").write_text(DEFAULTS)
    (tmp_path / "own.conf").write_text("spark.jars=own.jar")
    arguments += " pyspark-shell"
    found = run([sys.executable, "-c", SETTINGS], tmp_path, PYSPARK_SUBMIT_ARGS=arguments)
    assert found == [jars + JAR, extensions + OURS]


@pytest.mark.parametrize("launcher", ["python", "spark-submit"])
def test_a_session_with_jars_of_its_own_gets_ours_too(tmp_path, launcher):
    (tmp_path / "spark-defaults.conf").write_text(
        "spark.sql.extensions org.example.Other\nspark.ui.enabled false\n"
    )
    (tmp_path / "in.dat").write_bytes("AB".encode("cp037"))
    (tmp_path / "job.py").write_text(SESSION)
    with zipfile.ZipFile(tmp_path / "other.jar", "w") as other:
        other.writestr("other.txt", "")
    if launcher == "python":
        arguments = "--jars other.jar pyspark-shell"
        found = run([sys.executable, "job.py"], tmp_path, PYSPARK_SUBMIT_ARGS=arguments)
    else:
        home = Path(pyspark.__file__).parent
        command = [home / "bin/spark-submit", "--jars", "other.jar", "job.py"]
        found = run(command, tmp_path, SPARK_HOME=str(home), PYSPARK_PYTHON=sys.executable)
    assert found == ["NO", True, True, "org.example.Other," + OURS]


def test_code_that_stays_in_a_checkout_finds_the_installed_jar(tmp_path):
    package = Path(spark_ebcdic.__file__).parent
    shutil.copytree(package, tmp_path / package.name, ignore=shutil.ignore_patterns("*.jar"))
    script = "import json, spark_ebcdic as s; print(json.dumps([s.__file__, s.jar_path()]))"
    code, jar = run([sys.executable, "-c", script], tmp_path)
    assert Path(code).is_relative_to(tmp_path)
    assert jar == spark_ebcdic.jar_path()


def test_a_missing_jar_is_named_at_once(monkeypatch):
    monkeypatch.setattr("spark_ebcdic._java.JAR", "gone.jar")
    monkeypatch.setattr("spark_ebcdic._session._running_jvm", lambda: None)
    with pytest.raises(RuntimeError, match="has no jar"):
        spark_ebcdic.configure(SparkSession.Builder())


@pytest.mark.skipif(not pyspark.__version__.startswith("3."), reason="Spark 4 needs no jar")
def test_a_spark_with_no_jar_and_no_python_sources_is_refused():
    script = (
        "import pyspark, spark_ebcdic;"
        "spark_ebcdic.register(pyspark.sql.SparkSession.builder.master('local').getOrCreate())"
    )
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "--jars" in result.stderr
    assert "needs the Python data sources of Spark 4" in result.stderr
