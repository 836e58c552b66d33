"""Usage: read_arrow.py FILE [--OPTION=VALUE...]

Reads the file once for each line of input. After each read it prints the CPU seconds and the most
MB of memory, for Python and its child together.
"""

import sys

import psutil
import spark_ebcdic

BATCHES_A_SAMPLE = 100


def processes() -> list[psutil.Process]:
    return [psutil.Process(), *psutil.Process().children()]


def cpu_seconds() -> float:
    return sum(each.cpu_times().user + each.cpu_times().system for each in processes())


def main(file: str, *flags: str) -> None:
    options = dict(flag.removeprefix("--").split("=", 1) for flag in flags)
    for _ in sys.stdin:
        before, memory = cpu_seconds(), 0
        for index, _ in enumerate(spark_ebcdic.read_arrow(file, **options)):
            if index % BATCHES_A_SAMPLE == 0:
                memory = max(memory, sum(each.memory_info().rss for each in processes()))
        print(cpu_seconds() - before, memory // 1_000_000, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
