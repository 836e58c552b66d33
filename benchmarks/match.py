"""Times `ebcdic match` on made files and copybooks, and counts how often it is right.

A third of the copybooks are other versions of the rest. One file in ten has no copybook among them.
"""

import json
import random
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

FILES, COPYBOOKS, RECORDS = 300, 900, 2000
LENGTHS = [80, 80, 100, 120, 150, 200, 250, 300, 400, 500]
WORDS = "ANNA BORIS CARMEN DEV LEEDS YORK BATH NORTH ROAD MILL LANE OPEN CLOSED LTD AND SON".split()

Field = tuple[str, int]


def new_field(rng: random.Random) -> Field:
    kind = rng.choice("TTTTCCZZZSPPBD")
    sizes = {"T": (8, 30), "C": (1, 4), "Z": (2, 11), "S": (7, 11), "P": (3, 8), "D": (8, 8)}
    return kind, rng.choice([2, 4]) if kind == "B" else rng.randint(*sizes[kind])


def filled(fields: list[Field], length: int) -> list[Field]:
    rest = length - sum(size for _, size in fields)
    return [*fields, ("F", rest)] if rest > 0 else fields


def new_layout(rng: random.Random) -> list[Field]:
    length = rng.choice(LENGTHS) if rng.random() < 0.7 else rng.randint(40, 600)
    fields: list[Field] = []
    while sum(size for _, size in fields) < 0.8 * length - 30 or len(fields) < 3:
        fields.append(new_field(rng))
    return filled(fields, length)


def new_version(rng: random.Random, old: list[Field]) -> list[Field]:
    """It has one more field, which takes its bytes from the filler."""
    fields = [field for field in old if field[0] != "F"]
    fields.insert(rng.randint(0, len(fields)), new_field(rng))
    return filled(fields, sum(size for _, size in old))


def copybook(fields: list[Field]) -> str:
    lines = ["       01 REC."]
    for number, (kind, size) in enumerate(fields):
        picture = {
            "Z": f"9({size})",
            "D": "9(8)",
            "S": f"S9({size - 2})V99",
            "P": f"S9({2 * size - 3})V99 COMP-3",
            "B": f"S9({4 if size == 2 else 9}) COMP",
        }.get(kind, f"X({size})")
        lines.append(f"          05 {'FILLER' if kind == 'F' else f'F{number}'} PIC {picture}.")
    return "\n".join(lines) + "\n"


def value(rng: random.Random, kind: str, size: int) -> bytes:
    number = rng.randrange(10 ** rng.randint(1, size))
    if kind == "P":
        return bytes.fromhex(f"{number:0{2 * size - 1}}{rng.choice('CCCD')}")
    if kind == "B":
        return number.to_bytes(size, "big")
    text = {
        "T": " ".join(rng.choices(WORDS, k=rng.randint(1, 3))),
        "C": rng.choice(WORDS),
        "D": f"20{rng.randint(10, 26)}{rng.randint(1, 12):02}{rng.randint(1, 28):02}",
        "Z": f"{number:0{size}}",
        "S": f"{number // 10:0{size - 1}}" + "{ABCDEFGHI"[number % 10],
    }.get(kind, "")
    return text[:size].ljust(size).encode("cp037")


def data(rng: random.Random, fields: list[Field]) -> bytes:
    """A fifth of the files have record descriptors."""
    pools = [[value(rng, *field) for _ in range(200)] for field in fields]
    length = sum(size for _, size in fields)
    descriptor = (length + 4).to_bytes(2, "big") + bytes(2) if rng.random() < 0.2 else b""
    count = rng.randint(RECORDS // 20, RECORDS)
    return b"".join(descriptor + b"".join(map(rng.choice, pools)) for _ in range(count))


def outcome(name: str, matches: list[dict[str, object]]) -> str:
    best = [each for each in matches if each["tied"]] or matches[:1]
    if name.startswith("none"):
        is_trusted = best and not best[0]["warnings"]
        return "No copybook: " + (
            "a wrong one, with no warning" if is_trusted else "a warning or none"
        )
    if name not in (Path(str(each["copybook"])).stem for each in best):
        return "Wrong or unmatched"
    return "Right, and tied with others" if len(best) > 1 else "Right alone"


def main(command: str, folder: Path) -> None:
    rng = random.Random(1)
    layouts = [new_layout(rng) for _ in range(2 * COPYBOOKS // 3)]
    layouts += [new_version(rng, rng.choice(layouts)) for _ in range(COPYBOOKS // 3)]
    for part in "layouts", "data":
        (folder / part).mkdir(parents=True, exist_ok=True)
    for number, fields in enumerate(layouts):
        (folder / f"layouts/{number}.cpy").write_text(copybook(fields))
    for index, number in enumerate(rng.sample(range(COPYBOOKS), FILES)):
        name, fields = (
            (number, layouts[number]) if index % 10 else (f"none{number}", new_layout(rng))
        )
        (folder / f"data/{name}.dat").write_bytes(data(rng, fields))
    start = time.monotonic()
    words = [command, "match", f"{folder}/data", "--layouts", f"{folder}/layouts", "--json"]
    found = json.loads(subprocess.run(words, check=True, stdout=subprocess.PIPE).stdout)
    print(
        f"\n{FILES} files against {COPYBOOKS} copybooks: {time.monotonic() - start:.0f} seconds\n"
    )
    counts = Counter(outcome(Path(each["file"]).stem, each["matches"]) for each in found)
    print("| Outcome | Files |\n|---|---|")
    for text, count in sorted(counts.items()):
        print(f"| {text} | {count} |")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
