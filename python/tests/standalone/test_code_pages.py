"""The installed runtime lacks a full JDK's charsets, and must still give the same text."""

import json
import os
import re
import subprocess
import sys

NAMES = """
class Names {
  public static void main(String[] arguments) {
    for (var charset : java.nio.charset.Charset.availableCharsets().values()) {
      System.out.println(charset.name() + " " + String.join(" ", charset.aliases()));
    }
  }
}"""
READ = """
import hashlib, json, sys
from spark_ebcdic import EbcdicError, read_arrow
def digest(page, file):
    try:
        table = read_arrow(
            file, columns="T CH(4)", codePage=page, recordFormat="V", blockDescriptors=False,
            mode="PERMISSIVE", sampleCheck="warn", trim="none").read_all()
    except EbcdicError as error:
        return "refused: " + str(error)
    return hashlib.sha256(json.dumps(table["T"].to_pylist()).encode()).hexdigest()
print(json.dumps([digest(*pair) for pair in json.load(sys.stdin)]))
"""
# These switch between character sets by escape sequences, and are no mainframe's.
STATEFUL = re.compile("2022|5022|ISCII|AutoDetect", re.IGNORECASE)


def write(path, sequences):
    path.write_bytes(b"".join(bytes([0, len(each) + 4, 0, 0, *each]) for each in sequences))
    return str(path)


def test_every_name_gives_the_same_text(full_java, tmp_path):
    (tmp_path / "Names.java").write_text(NAMES)
    lines = subprocess.check_output([full_java, tmp_path / "Names.java"], text=True).splitlines()
    singles = [(code,) for code in range(256)]
    pairs = [(high, low) for high in range(0x40, 256) for low in range(0x30, 256)]
    high = [pair for pair in pairs if min(pair) > 0xA0]
    longer = [(*start, *pair) for pair in high for start in ((0x8F,), (0x8E, 0xA2))]
    shifted = [(0x0E, *pair, 0x0F) for pair in pairs]
    every = write(tmp_path / "every", singles + pairs + longer + shifted)
    some = write(tmp_path / "some", singles + pairs[::97] + longer[::97] + shifted[::97])
    # Java 18 dropped this alias of ASCII.
    names = [line.replace(" default", "").split() for line in lines if not STATEFUL.search(line)]
    numbers = [*range(1, 1400), 4396, 5026, 5035, 13124, 16684, 28709]
    jobs = [(each[0], every) for each in names]
    jobs += [(name, some) for name in [*numbers, *(alias for each in names for alias in each[1:])]]

    def start(**variables):
        python = subprocess.Popen(
            [sys.executable, "-W", "ignore", "-c", READ],
            env=os.environ | variables,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        with python.stdin:
            json.dump(jobs, python.stdin)
        return python

    with start() as one, start(JAVA_HOME=str(full_java.parents[1])) as other:
        trimmed, full = json.load(one.stdout), json.load(other.stdout)
    assert [(job, a, b) for job, a, b in zip(jobs, trimmed, full, strict=True) if a != b] == []
    read = {job[0] for job, text in zip(jobs, full, strict=True) if not text.startswith("refused")}
    assert {37, 300, 833, 860, 864, 930, 948, 1046, 1166, 1255, 1256, 1381, "Shift_JIS"} <= read
