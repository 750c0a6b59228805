"""List the public Python names of `windcalc`, with the arguments of those that can be called."""

import ast
from collections.abc import Iterator
from pathlib import Path


def _arguments(function: ast.FunctionDef) -> list[str]:
    return [each.arg for each in function.args.args if each.arg not in ("self", "cls")]


def _defined(body: list[ast.stmt], prefix: str) -> Iterator[tuple[str, list[str]]]:
    for node in body:
        match node:
            case ast.FunctionDef(name=name):
                is_property = any("property" in ast.dump(each) for each in node.decorator_list)
                yield prefix + name, [] if is_property else _arguments(node)
            case ast.ClassDef(name=name):
                yield prefix + name, []
                yield from _defined(node.body, f"{prefix}{name}.")
            case ast.Assign(targets=targets):
                names = (each for each in ast.walk(targets[0]) if isinstance(each, ast.Name))
                yield from ((prefix + each.id, []) for each in names)
            case ast.AnnAssign(target=ast.Name(id=name)):
                yield prefix + name, []


def public_names(root: Path) -> dict[str, list[str]]:
    """Return each name as "module:Class.member", for the modules of the science."""
    names: dict[str, list[str]] = {}
    for path in sorted([*root.glob("windcalc/*.py"), *root.glob("windcalc/quality/*.py")]):
        module = ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__")
        names.update(_defined(ast.parse(path.read_text("utf-8")).body, f"{module}:"))
    return {name: each for name, each in names.items() if ":_" not in name and "._" not in name}
