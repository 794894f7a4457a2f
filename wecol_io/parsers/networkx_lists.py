"""Edge lists as NetworkX writes them: two ends and a Python dict, with any delimiter."""

import ast
import re

from wecol_ref.core.errors import InputError

from ..model import Records, Table
from .tables import headed_records, refuse_punctuation

_FIRST_LINE = re.compile(r"\s*(?:#.*\n\s*)*+[^\n{]+\{(?:['\"\d].*:.*)?\}[ \t]*$", re.MULTILINE)
_NUMBER = r"[-+]?[\d.]+(?:e[-+]?\d+)?"
_PLAIN_PAIR = re.compile(rf"'(\w+)': ({_NUMBER})")
_PLAIN_DICT = re.compile(rf"\{{(?:'\w+': {_NUMBER}(?:, )?)*+\}}")


def is_networkx_list(text: str) -> bool:
    match = _FIRST_LINE.match(text[:100_000])
    return match is not None and _ends(match[0].rpartition("\n")[2].partition("{")[0]) is not None


def read_networkx_list(text: str) -> Records:
    table = _uniform_table(text) or _any_table(text)
    refuse_punctuation(table)
    records = headed_records(table, table.header or [])
    records.stated.ends = records.columns[0], records.columns[1]
    return records


def _uniform_table(text: str) -> Table | None:
    """The usual long file, in one pass: each line has the same attributes, all plain numbers."""
    names = [name for name, _ in _PLAIN_PAIR.findall(text.partition("\n")[0])]
    pairs = ", ".join(f"'{name}': ({_NUMBER})" for name in names)
    rows = re.findall(rf"^(\w+) (\w+) \{{{pairs}\}}$", text, re.MULTILINE)
    if len(rows) != text.rstrip().count("\n") + 1:
        return None
    return Table(list(map(list, rows)), list(range(1, len(rows) + 1)), " ", ["u", "v", *names])


def _any_table(text: str) -> Table:
    table = Table([], [], " ")
    parsed: dict[str, dict[str, str]] = {"": {}}
    spellings = []
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        head, brace, rest = line.partition("{")
        ends, spelled = _ends(head), (brace + rest).rstrip()
        if ends is None:
            raise InputError(
                f"line {number}: expected two ends and then a dict; if names have spaces, "
                "write the list with delimiter=','"
            )
        if spelled not in parsed:
            parsed[spelled] = _attributes(spelled, number)
        table.rows.append(ends)
        table.lines.append(number)
        spellings.append(spelled)
    names = list(dict.fromkeys(name for attributes in parsed.values() for name in attributes))
    cells = {key: [values.get(name, "") for name in names] for key, values in parsed.items()}
    for row, spelled in zip(table.rows, spellings, strict=True):
        row += cells[spelled]
    table.header = ["u", "v", *names]
    return table


def _ends(head: str) -> list[str] | None:
    """What stands before the dict is u, the delimiter, v and the delimiter again."""
    words = head.split()
    if len(words) == 2 and head[-1].isspace() and words[1][-1] not in ",;|:":
        return words
    for length in range(min(8, len(head) // 2), 0, -1):
        parts = head.split(head[-length:])
        if len(parts) == 3 and all(parts[:2]) and not any(map(str.isalnum, head[-length:])):
            has_brackets = not set(head[-length:]).isdisjoint("()")
            if not has_brackets:
                return [part.strip() for part in parts[:2]]
    tuples = re.fullmatch(r"(\([^()]*\)|[^\s(]+)[\s,;]+(\([^()]*\)|[^\s(]+)[\s,;]*", head)
    return list(tuples.groups()) if tuples else None


def _attributes(spelled: str, line: int) -> dict[str, str]:
    """Each value as text. Nothing is evaluated, and no number is rounded."""
    if _PLAIN_DICT.fullmatch(spelled):
        return dict(_PLAIN_PAIR.findall(spelled))
    source = re.sub(r"<[^<>'\"]*>", "...", spelled)  # such as <Flow object at 0x7f00>
    try:
        tree = ast.parse(source, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        tree = None
    if not isinstance(tree, ast.Dict):
        raise InputError(f"line {line}: {spelled[:40]!r} is not a whole dict; correct it")
    return {
        _value(key, source): _value(value, source)
        for key, value in zip(tree.keys, tree.values, strict=True)
        if key is not None
    }


def _value(node: ast.expr, source: str) -> str:
    if isinstance(node, ast.Constant) and isinstance(node.value, str | None):
        return node.value or ""
    if isinstance(node, ast.Call):
        maker = ast.get_source_segment(source, node.func) or ""
        if maker.endswith("Fraction"):
            return "/".join(_value(argument, source) for argument in node.args)
        if len(node.args) == 1 and re.fullmatch(r"(np|numpy)\.\w+|array|Decimal", maker):
            return _value(node.args[0], source)
    return ast.get_source_segment(source, node) or ""
