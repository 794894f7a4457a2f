"""Where something is included only sometimes, the source says `if`, not `[item] * condition`."""

import ast

import pytest
from support import ROOT

FOLDERS = ("wecol", "wecol_ref", "wecol_solvers", "solvers", "proofs_checks", "wecol_io")
FOLDERS += ("benchmarks", "examples")


def is_sequence(node):
    match node:
        case ast.List() | ast.Tuple() | ast.ListComp() | ast.JoinedStr():
            return True
        case ast.Constant(value):
            return isinstance(value, str | bytes)
        case ast.BinOp(left, ast.Add() | ast.Mult(), right):
            return is_sequence(left) or is_sequence(right)
    return False


def is_boolean(node):
    match node:
        case ast.Compare() | ast.UnaryOp(ast.Not()):
            return True
        case ast.BoolOp(_, values):
            return any(map(is_boolean, values))
        case ast.Call(ast.Name(name)):
            return name in ("bool", "any", "all", "isinstance")
    return False


def declared_boolean(tree):
    """The parameters, fields and functions that are annotated `bool`."""
    for node in ast.walk(tree):
        match node:
            case (
                ast.arg(name, ast.Name("bool"))
                | ast.AnnAssign(ast.Name(name), ast.Name("bool"))
                | ast.FunctionDef(name, returns=ast.Name("bool"))
            ):
                yield name


def assigned(tree, is_of_the_kind):
    assignments = (node for node in ast.walk(tree) if isinstance(node, ast.Assign))
    return {name_of(node.targets[0]) for node in assignments if is_of_the_kind(node.value)} - {None}


def name_of(node):
    match node:
        case ast.Name(name) | ast.Attribute(_, name):
            return name
        case ast.Call(function):
            return name_of(function)
    return None


def sequences_times_booleans(tree, declared):
    """Their lines. A name's type is known from an assignment in this file, or from `declared`."""
    products = [
        node
        for node in ast.walk(tree)
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult)
    ]
    if not products:
        return []
    sequences, booleans = assigned(tree, is_sequence), assigned(tree, is_boolean) | declared
    return [
        product.lineno
        for product in products
        for one, other in ((product.left, product.right), (product.right, product.left))
        if is_sequence(one) or name_of(one) in sequences
        if is_boolean(other) or name_of(other) in booleans
    ]


def test_no_sequence_is_multiplied_by_a_boolean():
    paths = [path for folder in FOLDERS for path in (ROOT / folder).rglob("*.py")]
    trees = {path.relative_to(ROOT).as_posix(): ast.parse(path.read_text()) for path in paths}
    assert len(trees) > 100
    declared = {name for tree in trees.values() for name in declared_boolean(tree)}
    found = [
        f"{path}:{line}"
        for path, tree in trees.items()
        for line in sequences_times_booleans(tree, declared)
    ]
    assert found == []


@pytest.mark.parametrize(
    ("source", "is_found"),
    [
        ("[name] * (name not in names)", True),
        ("(not quiet) * f'{count} more'", True),
        ("[move] * 3 * bool(moves)", True),
        ("wrong = load > 1\n' !' * wrong", True),
        ("remark = 'loops'\nremark * (loops > 0)", True),
        ("class Game:\n    online: bool\n['--online'] * game.online", True),
        ("def fits() -> bool: ...\n['fits'] * fits()", True),
        ("[0] * len(edges)", False),
        ("'-' * (width or 80)", False),
    ],
)
def test_each_spelling_would_be_found(source, is_found):
    tree = ast.parse(source)
    assert bool(sequences_times_booleans(tree, set(declared_boolean(tree)))) == is_found
