"""The settings that Spark's JVM will start with, from its arguments and properties files."""

import os
import re
import shlex
from pathlib import Path

JARS = "spark.jars"
_ARGUMENTS = "PYSPARK_SUBMIT_ARGS"
_FLAGS_WITH_SETTINGS = ("--jars", "--conf", "-c", "--properties-file", "--extra-properties-file")
_PROPERTY = re.compile(r"((?:\\.|[^\\=:\s])+)\s*[=:]?\s*(.*)")
_ESCAPE = re.compile(r"\\(?:u([0-9a-fA-F]{4})|(.))")


def given_settings() -> dict[str, str]:
    """Those of --conf and --jars, which outrank the files."""
    pairs = _values_of("--conf", "-c") + [f"{JARS}={jars}" for jars in _values_of("--jars")]
    return {key: value for key, _, value in (pair.partition("=") for pair in pairs)}


def default_settings() -> dict[str, str]:
    """Those of the files that the arguments name, or else of spark-defaults.conf."""
    files = [Path(name) for name in _values_of("--properties-file")[-1:]]
    if not files or "--load-spark-defaults" in _arguments():
        files = [_conf_folder() / "spark-defaults.conf", *files]
    files += map(Path, _values_of("--extra-properties-file"))
    texts = [file.read_text("utf-8", errors="replace") for file in files if file.is_file()]
    return {key: value for text in texts for key, value in _properties(text).items()}


def set_jars(jars: str) -> None:
    """Makes these the --jars of the JVM, whose driver loads no others."""
    arguments = _arguments()
    while "--jars" in arguments:
        at = arguments.index("--jars")
        del arguments[at : at + 2]
    os.environ[_ARGUMENTS] = shlex.join(["--jars", jars, *arguments])


def _arguments() -> list[str]:
    """With --flag=value as two words."""
    words = []
    for word in shlex.split(os.environ.get(_ARGUMENTS, "")):
        flag, equals, value = word.partition("=")
        words += [flag, value] if equals and flag in _FLAGS_WITH_SETTINGS else [word]
    return words


def _values_of(*flags: str) -> list[str]:
    arguments = _arguments()
    return [value for flag, value in zip(arguments, arguments[1:], strict=False) if flag in flags]


def _conf_folder() -> Path:
    import pyspark

    home = os.environ.get("SPARK_HOME") or Path(pyspark.__file__).parent
    return Path(os.environ.get("SPARK_CONF_DIR") or Path(home, "conf"))


def _properties(text: str) -> dict[str, str]:
    """Reads the format of java.util.Properties."""
    found = {}
    lines = (line.lstrip() for line in text.splitlines())
    for line in lines:
        if line.startswith(("#", "!")):
            continue
        while (len(line) - len(line.rstrip("\\"))) % 2:
            line = line[:-1] + next(lines, "")
        if pair := _PROPERTY.match(line):
            found[_unescaped(pair[1])] = _unescaped(pair[2]).strip()
    return found


def _unescaped(text: str) -> str:
    controls = {"t": "\t", "n": "\n", "r": "\r", "f": "\f"}
    return _ESCAPE.sub(lambda m: chr(int(m[1], 16)) if m[1] else controls.get(m[2], m[2]), text)
