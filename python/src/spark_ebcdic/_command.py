"""The ebcdic command: the jar's own, with the Spark of the installed PySpark if there is one."""

import os
import signal
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from spark_ebcdic import _java
from spark_ebcdic._errors import EbcdicError

_OPENED = (
    "java.lang java.lang.invoke java.io java.net java.nio java.util java.util.concurrent "
    "sun.nio.ch sun.nio.cs sun.util.calendar"
).split()
_ENCODINGS = "file sun.stdout sun.stderr stdout stderr".split()


def main() -> int:
    try:
        java, class_path = _java.executable(), _class_path()
    except (EbcdicError, RuntimeError) as missing:
        sys.exit(f"ebcdic: {missing}")
    command = [java, *_flags(), "-cp", class_path, "io.sparkebcdic.cli.Main", *sys.argv[1:]]
    loopback = {"SPARK_LOCAL_IP": "127.0.0.1", "SPARK_LOCAL_HOSTNAME": "localhost"}
    environment = _java.environment() | loopback
    if os.name == "posix":
        os.execve(java, command, environment)
    with subprocess.Popen(command, env=environment) as process:
        # Java gets Ctrl-C too, and must be left to clean up.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        return process.wait()


def _flags() -> list[str]:
    own = os.environ.get("JAVA_OPTS", "").split()
    # Only Spark needs the JDK opened. In a conversion the optimising compiler competes for the
    # cores, so it inlines less, and the other commands end before it would pay.
    opened = [f"--add-opens=java.base/{package}=ALL-UNNAMED" for package in _OPENED]
    tuned = ["-Xms256m", "-Xmn96m", "-XX:FreqInlineSize=120", "-XX:InlineSmallCode=700"]
    by_command = {"sql": opened, "diff": opened, "convert": tuned, "verify": tuned, "match": tuned}
    return [
        *(f"-D{stream}.encoding=UTF-8" for stream in _ENCODINGS),
        "-Dlog4j2.configurationFile=classpath:io/sparkebcdic/cli/log4j2.properties",
        # Java 24 and later would warn of the Snappy library.
        "-Dsun.misc.unsafe.memory.access=allow",
        f"-Debcdic.terminal={str(sys.stderr.isatty()).lower()}",
        *_java.collector("-XX:+UseParallelGC", *own),
        *by_command.get("".join(sys.argv[1:2]), ["-XX:TieredStopAtLevel=1"]),
        *own,
    ]


def _class_path() -> str:
    pyspark = find_spec("pyspark")
    spark = [str(Path(pyspark.origin).parent / "jars/*")] if pyspark and pyspark.origin else []
    return os.pathsep.join([*_java.class_path(), *spark])
