"""Finds each file's layout, and proves a read. Neither needs Spark."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from spark_ebcdic._call import Call, Path, Source, paths_of


class Verification(dict[str, Any]):
    """The members of `ebcdic verify --json`, as keys and as attributes. It prints as text."""

    def __init__(self, members: Mapping[str, Any], text: str) -> None:
        super().__init__(members)
        self.text = text

    def __getattr__(self, name: str) -> Any:  # noqa: ANN401
        if name not in self:
            raise AttributeError(name)
        return self[name]

    def __bool__(self) -> bool:
        """As its member ok, so that `assert verify(...)` can fail."""
        return bool(self["ok"])

    def __repr__(self) -> str:
        return self.text


def verify(
    source: Source,
    /,
    *,
    expect: str | Iterable[str] | Mapping[str, object] = (),
    **options: object,
) -> Verification:
    """Reads every byte of what read_arrow takes, and reports hashes, bytes, records and totals.

    Expect totals as in ["count=500", "sum(AMOUNT)=12.50"] or {"count": 500}.
    """
    if isinstance(expect, Mapping):
        expect = [f"{total}={_plain(value)}" for total, value in expect.items()]
    totals = [expect] if isinstance(expect, str) else list(expect)
    text = Call("VERIFY", source, options, arguments=totals).first().text()
    members = json.loads(text, parse_float=Decimal)
    return Verification(members, members.pop("text"))


def _plain(number: object) -> str:
    return (
        format(Decimal(str(number)), "f") if isinstance(number, (Decimal, float)) else str(number)
    )


def match(
    source: Source, /, layouts: Path | Iterable[Path], **options: object
) -> list[dict[str, Any]]:
    """For each file, the layouts under some folders that read it, best first.

    Each has the keys "file" and "matches", and each match "copybook", "options" and "tied".
    """
    text = Call("MATCH", source, options, arguments=paths_of(layouts)).first().text()
    return list(json.loads(text))
