"""The part of a chapter that some code uses."""

import symtable
from collections.abc import Mapping

Known = Mapping[str, str | None]  # each name's statement, or None if a page cannot have it


def used_by(source: str) -> list[str]:
    """The global names that some code reads, less those that it imports or defines itself."""
    top = symtable.symtable(source, "", "exec")
    own = {
        name.get_name() for name in top.get_symbols() if name.is_imported() or name.is_namespace()
    }
    scopes, found = [top], []
    for scope in scopes:  # the list grows as we go
        scopes += scope.get_children()
        for name in scope.get_symbols():
            # At the top, `total += 1` counts only as an assignment, but it reads the name too.
            if name.is_global() and (name.is_referenced() or name.is_assigned()):
                found.append(name.get_name())
    return [name for name in found if name not in own]


def needed_by(source: str, known: Known) -> dict[str, str | None]:
    """The statements of the names that some code uses, each after those that it needs itself."""
    seen: set[str] = set()
    needed: dict[str, str | None] = {}

    def visit(code: str) -> None:
        for name in used_by(code):
            if name in known and name not in seen:
                seen.add(name)
                visit(known[name] or "")
                needed[name] = known[name]

    visit(source)
    return needed
