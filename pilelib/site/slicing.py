"""Picking out of a notebook just the statements that one panel depends on.

The rest of a chapter uses sympy and matplotlib, which the browser does not have.
"""

import ast
import copy
import dis
from collections.abc import Iterator, Sequence
from functools import cache
from types import CodeType
from typing import NamedTuple

from IPython.core.inputtransformer2 import TransformerManager

_RUN_AT_ONCE = ("<listcomp>", "<setcomp>", "<dictcomp>", "<genexpr>")
_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef, ast.Lambda)
_IMPORTS = (ast.Import, ast.ImportFrom)
_ALWAYS_BIND = (ast.Assign, ast.AnnAssign, ast.FunctionDef, ast.ClassDef, *_IMPORTS)


class _Statement(NamedTuple):
    node: ast.stmt
    binds: set[str]
    alters: set[str]
    needs: set[str]


def programs(cells: Sequence[str]) -> list[str]:
    """For each thing that the last of `cells` displays, a program that sets `shown` to it."""
    *earlier, last = (ast.parse(_as_python(cell)).body for cell in cells)
    before = [node for body in earlier for node in body if not _is_display(node, body)]
    found = []
    for node in last:
        if not (isinstance(node, ast.Expr) and _is_display(node, last)):
            before.append(node)
            continue
        for value in _display_arguments(node) or [node.value]:
            (goal,) = ast.parse(f"shown = {ast.unparse(value)}").body
            found.append(_slice([*before, goal]))
    return found


@cache
def _as_python(cell: str) -> str:
    return str(TransformerManager().transform_cell(cell))


def _display_arguments(node: ast.stmt) -> list[ast.expr]:
    match node:
        case ast.Expr(ast.Call(ast.Name("display") | ast.Attribute(attr="display"), arguments)):
            return arguments
    return []


def _is_display(node: ast.stmt, cell: Sequence[ast.stmt]) -> bool:
    """A `display` call, or the cell's last expression unless it fills a container."""
    match node:
        case ast.Expr(ast.Call(ast.Attribute(attr="append" | "extend" | "insert" | "update"))):
            return False
    return bool(_display_arguments(node)) or (isinstance(node, ast.Expr) and node is cell[-1])


def _slice(nodes: Sequence[ast.stmt]) -> str:
    *statements, goal = _analyse(nodes)
    needed, kept = set(goal.needs), [goal.node]
    for node, binds, alters, needs in reversed(statements):
        if not ((binds | alters) & needed or "*" in binds):
            continue
        kept.append(_only(node, needed))
        if isinstance(node, _ALWAYS_BIND):
            needed -= binds
        needed |= needs
    return "\n".join(ast.unparse(node) for node in reversed(kept))


def _analyse(nodes: Sequence[ast.stmt]) -> Iterator[_Statement]:
    # A function looks its globals up when it is called, so whoever uses it needs them too.
    deferred: dict[str, set[str]] = {}
    imported: set[str] = set()
    for node in nodes:
        flags = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
        code = compile(ast.Module([node], []), "<cell>", "exec", flags, dont_inherit=True)
        binds = {i.argval for i in dis.get_instructions(code) if i.opname == "STORE_NAME"}
        now, later = _globals_read(code)
        waiting = [*now, *later]
        while waiting:
            extra = deferred.get(waiting.pop(), set()) - later
            later |= extra
            waiting += extra
        if isinstance(node, _IMPORTS):
            binds |= {alias.name for alias in node.names if alias.name == "*"}
            imported |= binds
        else:
            imported -= binds
        deferred.update(dict.fromkeys(binds, later))
        yield _Statement(node, binds, _altered(node) - imported, now | later)


def _globals_read(code: CodeType) -> tuple[set[str], set[str]]:
    """The global names that `code` reads as it runs, and those that its functions will read."""
    loads = ("LOAD_NAME", "LOAD_GLOBAL")
    now = {i.argval for i in dis.get_instructions(code) if i.opname in loads}
    later: set[str] = set()
    for inner in (constant for constant in code.co_consts if isinstance(constant, CodeType)):
        inner_now, inner_later = _globals_read(inner)
        (now if inner.co_name in _RUN_AT_ONCE else later).update(inner_now)
        later |= inner_later
    return now, later


def _altered(node: ast.AST) -> set[str]:
    """The names whose objects `node` changes in place, as in `a[0] = 1` or `a.append(1)`."""
    if isinstance(node, _DEFINITIONS):
        return set()
    target: ast.expr | None = None
    match node:
        case ast.Expr(ast.Call(ast.Attribute(owner))):
            target = owner
        case ast.Subscript(owner, ctx=ast.Store()) | ast.Attribute(owner, ctx=ast.Store()):
            target = owner
    while isinstance(target, ast.Subscript | ast.Attribute):
        target = target.value
    names = {target.id} if isinstance(target, ast.Name) else set()
    return names.union(*map(_altered, ast.iter_child_nodes(node)))


def _only(node: ast.stmt, needed: set[str]) -> ast.stmt:
    """`node`, without the names that an import brings in for other cells."""
    if isinstance(node, _IMPORTS):
        node = copy.copy(node)
        node.names = [
            alias
            for alias in node.names
            if (alias.asname or alias.name).partition(".")[0] in needed | {"*"}
        ]
    return node
