"""A script that was written against a release still finds every name that it used."""

import inspect
from importlib import import_module

from tests.compatibility.releases import each_release, kept


def is_intact(name, arguments):
    module, _, path = name.partition(":")
    found = import_module(module)
    for part in path.split("."):
        fields = getattr(found, "__dataclass_fields__", {})
        if not hasattr(found, part):
            return part in fields
        found = getattr(found, part)
    if not arguments:
        return True
    now = [each for each in inspect.signature(found).parameters if each != "self"]
    return now[: len(arguments)] == arguments


@each_release
def test_released_names_and_their_arguments_are_kept(release):
    names = kept(release, "python_names")
    assert len(names) > 300
    assert [name for name, arguments in names.items() if not is_intact(name, arguments)] == []
