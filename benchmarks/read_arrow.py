"""Usage: read_arrow.py RUNS FILE [--OPTION=VALUE...]

Prints the median CPU seconds of a warm read and the most MB of memory, for Python and its child.
"""

import statistics
import sys

import psutil
import spark_ebcdic


def processes() -> list[psutil.Process]:
    return [psutil.Process(), *psutil.Process().children()]


def cpu_seconds() -> float:
    return sum(each.cpu_times().user + each.cpu_times().system for each in processes())


def main(runs: str, file: str, *flags: str) -> None:
    options = dict(flag.removeprefix("--").split("=", 1) for flag in flags)
    spent, memory = [], 0
    # The first two are not counted, and the very first has the memory measured.
    for run in range(int(runs) + 2):
        before = cpu_seconds()
        for _ in spark_ebcdic.read_arrow(file, **options):
            if run == 0:
                memory = max(memory, sum(each.memory_info().rss for each in processes()))
        spent.append(cpu_seconds() - before)
    print(statistics.median(spent[2:]), memory // 1_000_000)


if __name__ == "__main__":
    main(*sys.argv[1:])
