"""The Python names that earlier releases offered."""

import inspect
import operator
import re
from pathlib import Path

import pytest
import spark_ebcdic.functions

INTERFACE = Path(__file__).parents[2] / "integration/src/test/resources/released/interface.txt"
PROMISED = re.findall(r"(?m)^python ([\w.]+)(\(.*\))$", INTERFACE.read_text())


def test_the_list_is_there():
    assert ("configure", "(builder)") in PROMISED


@pytest.mark.parametrize(("name", "promised"), PROMISED)
def test_a_name_still_takes_its_arguments(name, promised):
    signature = inspect.signature(operator.attrgetter(name)(spark_ebcdic))
    # It may have gained optional parameters, and defaults for those that it had.
    kept = [
        each.replace(
            annotation=each.empty,
            default=each.default if f"{each.name}=" in promised else each.empty,
        )
        for each in signature.parameters.values()
        if each.default is each.empty or re.search(rf"\b{each.name}\b", promised)
    ]
    assert str(inspect.Signature(kept)) == promised
