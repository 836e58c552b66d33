"""The library's errors, and its own message in those that Spark wraps around it."""

import re
import sys
from collections.abc import Callable

# Py4J and a Python worker print "class: message", and Spark Connect "(class) message".
_MESSAGE = re.compile(
    r"(?:io\.sparkebcdic\.[\w.]*Exception|spark_ebcdic\.EbcdicError)[:)] (.*?)"
    r"(?=\n\s+at [\w.$/<>]+\(|\n+(?:JVM stacktrace|Driver stacktrace|Caused by):|\n SQLSTATE: "
    r"|\n\n(?:The above exception|During handling)|\Z)",
    re.DOTALL,
)


class EbcdicError(Exception):
    """A failure outside Spark. Its message names the place, the cause and what to try."""

    __module__ = "spark_ebcdic"

    def _render_traceback_(self) -> list[str]:
        """IPython shows only this."""
        return [f"spark-ebcdic: {self}"]


class EbcdicWarning(UserWarning):
    """Something in a layout or a file looks wrong, but is not proved."""

    __module__ = "spark_ebcdic"


def problem(exception: BaseException) -> str | None:
    """The message of spark-ebcdic in an exception, or None if it has none."""
    seen: list[BaseException] = []
    current: BaseException | None = exception
    while current is not None and not any(current is earlier for earlier in seen):
        if isinstance(current, EbcdicError):
            return str(current)
        # PySpark keeps the JVM's trace out of the text of the errors that it converts.
        traces = (getattr(current, name, "") for name in ("_stackTrace", "stackTrace"))
        for text in (str(current), *traces):
            if found := _MESSAGE.search(str(text)):
                return found.group(1).strip()
        seen.append(current)
        current = current.__cause__
    return None


def _renderer(exception: BaseException) -> Callable[[], list[str]]:
    message = problem(exception)
    if message is None:
        raise AttributeError("_render_traceback_")
    return lambda: [f"spark-ebcdic: {message}", "For the trace: import sys; print(sys.last_value)"]


def show_problems_first() -> None:
    """IPython lets an error render itself. Others' errors lack the hook, and stay as they are."""
    if "IPython" not in sys.modules:
        return
    import pyspark.errors  # noqa: F401

    for module, name in ("pyspark.errors", "PySparkException"), ("py4j.protocol", "Py4JJavaError"):
        if module in sys.modules:
            getattr(sys.modules[module], name)._render_traceback_ = property(_renderer)
