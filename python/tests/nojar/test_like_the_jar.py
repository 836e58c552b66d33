"""Schemas, metadata, values, splits and messages are those that the jar gives."""

import json
import os
import subprocess
import sys

import outcomes
import pytest


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    made = tmp_path_factory.mktemp("files")
    outcomes.write_files(made)
    return made


@pytest.fixture(scope="module")
def with_jar(folder):
    environment = {
        key: value
        for key, value in os.environ.items()
        if "CONNECT" not in key and key != "SPARK_REMOTE"
    }
    environment["PYTHONPATH"] = os.pathsep.join(sys.path)
    command = [sys.executable, outcomes.__file__, folder]
    result = subprocess.run(command, capture_output=True, text=True, env=environment)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout.splitlines()[-1])


@pytest.mark.parametrize("name", outcomes.scenes(None, None))
def test_the_outcome_is_the_same(spark, folder, with_jar, name):
    assert isinstance(with_jar[name], str) == name.startswith("refuses"), with_jar[name]
    assert outcomes.outcome(outcomes.scenes(spark, folder)[name]) == with_jar[name]


def test_the_file_was_split(with_jar):
    assert len({partition for partition, _, _ in with_jar["splits"]}) > 3
