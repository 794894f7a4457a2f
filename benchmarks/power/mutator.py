"""Makes mutants of a program, each by one small change to its syntax tree."""

import ast
import copy
import random
from collections.abc import Iterator
from typing import NamedTuple

OPERATORS = {
    ast.Lt: (ast.LtE,),
    ast.LtE: (ast.Lt, ast.Eq),
    ast.Gt: (ast.GtE,),
    ast.GtE: (ast.Gt, ast.Eq),
    ast.Eq: (ast.LtE, ast.GtE),
    ast.NotEq: (ast.Lt, ast.Gt),
    ast.In: (ast.NotIn,),
    ast.NotIn: (ast.In,),
    ast.Add: (ast.Sub,),
    ast.Sub: (ast.Add,),
    ast.Mult: (ast.Add,),
    ast.FloorDiv: (ast.Mod,),
    ast.BitAnd: (ast.BitOr,),
    ast.BitOr: (ast.BitAnd,),
}
# Names that a tired author mixes up. Each is replaced by the other, if the program has both.
TWINS = [
    *(("u", "v"), ("v", "w"), ("x", "y"), ("a", "b"), ("c", "d"), ("i", "j")),
    *(("alpha", "beta"), ("beta", "gamma"), ("room", "capacity"), ("edge", "other")),
]
FUNCTIONS = {"min": "max", "max": "min", "any": "all", "all": "any"}
MOST_ROUNDS = 3, 12  # of a loop that is cut short, as by a small buffer


class Mutant(NamedTuple):
    change: str
    source: str


def mutants(source: str, most: int) -> list[Mutant]:
    """A seeded sample of all the distinct mutants. A larger sample has the smaller ones in it."""
    tree = ast.parse(source)
    names = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
    changes = [
        (place, node, new)
        for place, node in enumerate(ast.walk(tree))
        for new in replacements(node, names)
    ]
    random.Random(0).shuffle(changes)
    found, seen = [], {ast.unparse(tree)}
    for place, node, new in changes:
        if len(found) == most:
            break
        text = with_replacement(source, place, new)
        if text not in seen:
            seen.add(text)
            before, after = (ast.unparse(each).splitlines()[0] for each in (node, new))
            found.append(Mutant(f"line {node.lineno}: {before} -> {after}", text))
    return found


def with_replacement(source: str, place: int, new: ast.AST) -> str:
    tree = ast.parse(source)
    old = list(ast.walk(tree))[place]

    class Replace(ast.NodeTransformer):
        def visit(self, node):
            return new if node is old else self.generic_visit(node)

    return ast.unparse(Replace().visit(tree))


def changed(node: ast.AST, **fields: object) -> ast.AST:
    twin = copy.copy(node)
    vars(twin).update(fields)
    return twin


def parsed(text: str) -> ast.expr:
    return ast.parse(text, mode="eval").body


def replacements(node: ast.AST, names: set[str]) -> Iterator[ast.AST]:
    if isinstance(node, ast.stmt):
        yield from other_statements(node)
    elif isinstance(node, ast.expr) and not isinstance(getattr(node, "ctx", None), ast.Store):
        yield from other_expressions(node, names)


def other_statements(node: ast.stmt) -> Iterator[ast.AST]:
    match node:
        case ast.Expr(value=ast.Call()) | ast.Delete() | ast.Assign(targets=[ast.Subscript()]):
            yield ast.Pass()
        case ast.AugAssign(op=op):
            yield ast.Pass()
            yield from (changed(node, op=other()) for other in OPERATORS.get(type(op), ()))
        case ast.Break():
            yield ast.Continue()
        case ast.Continue():
            yield ast.Break()
        case ast.If():
            yield from (changed(node, test=ast.Constant(value)) for value in (True, False))
        case ast.For(iter=items):
            for rounds in MOST_ROUNDS:
                cut = f"(each for _, each in zip(range({rounds}), {ast.unparse(items)}))"
                yield changed(node, iter=parsed(cut))
        case ast.While(test=test, body=body):
            stop = ast.If(ast.UnaryOp(ast.Not(), test), [ast.Break()], [])
            for rounds in MOST_ROUNDS:
                counter, limit = ast.Name("_round", ast.Store()), parsed(f"range({rounds})")
                yield ast.For(counter, limit, [stop, *body], [], lineno=node.lineno)


def other_expressions(node: ast.expr, names: set[str]) -> Iterator[ast.AST]:
    match node:
        case ast.Compare(ops=[op]):
            yield from (changed(node, ops=[other()]) for other in OPERATORS.get(type(op), ()))
        case ast.BinOp(left=left, op=op):
            yield left
            yield from (changed(node, op=other()) for other in OPERATORS.get(type(op), ()))
        case ast.BoolOp(op=op, values=values):
            yield changed(node, op=ast.Or() if isinstance(op, ast.And) else ast.And())
            for i in range(len(values)):
                yield changed(node, values=values[:i] + values[i + 1 :])
        case ast.UnaryOp(operand=operand):
            yield operand
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value)):
            yield from (parsed(str(value + step)) for step in (1, -1))
        case ast.Name(id=name):
            twins = [pair[1 - pair.index(name)] for pair in TWINS if name in pair]
            yield from (changed(node, id=twin) for twin in twins if twin in names)
            if name in FUNCTIONS:
                yield changed(node, id=FUNCTIONS[name])
        case ast.Call(func=ast.Name(id="sorted"), args=[items]):
            yield parsed(f"list({ast.unparse(items)})")
            yield parsed(f"sorted(set({ast.unparse(items)}))")
        case ast.Call(func=ast.Name(id="len" | "sum")):
            yield from (parsed(f"{ast.unparse(node)} {step}") for step in ("+ 1", "- 1"))
