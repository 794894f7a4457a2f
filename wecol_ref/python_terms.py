"""Messages name the command's flags. For a caller in Python, each flag becomes its argument."""

import re

_SWITCHES = "bipartite|drop-loops|snap|merge-directions|strict|online"
_OTHER_FLAGS = "encoding|edition|write-baseline"
# A column's name may have spaces, so it is known by the words that follow it.
_NO_NAME_FOLLOWS = r"(?!(?:picks|can|takes?|needs|has|or|and) )"
_COLUMNS = rf"{_NO_NAME_FOLLOWS}(?:NAME|none\b|[^;\n]+?(?=;|$|\n| confirms | names a column))"
_FLAG = re.compile(
    rf"""(?<!\w)(?P<quote>['"]).*?(?P=quote)(?!\w)"""  # The user's own text is quoted, and stays.
    rf"|(?<!\S)--(?:(?P<switch>{_SWITCHES})"
    r"|(?P<format>format)(?: (?P<format_value>items|matrix|bpplib|counted))?"
    r"|(?P<capacity>capacity)(?: (?P<capacity_value>C\b|max\b|\d[^\s;,]*))?"
    rf"|(?P<column>ends|weight-column|count-column)(?: (?P<column_value>{_COLUMNS}))?"
    rf"|(?P<other>{_OTHER_FLAGS}))(?![\w-])"
)


def in_python_terms(message: str, weight_argument: str = "weight_column") -> str:
    """The message with arguments in place of flags.

    >>> print(in_python_terms("a loop at '--snap'; use --drop-loops, or give --ends from,to"))
    a loop at '--snap'; use drop_loops=True, or give ends=('from', 'to')
    """

    def argument(found: re.Match[str]) -> str:
        if found["quote"]:
            return found[0]
        if found["switch"]:
            return f"{found['switch'].replace('-', '_')}=True"
        flag = found["format"] or found["capacity"] or found["column"] or found["other"]
        name = weight_argument if flag == "weight-column" else flag.replace("-", "_")
        value = found["format_value"] or found["capacity_value"] or found["column_value"]
        return f"{name}={_as_python(flag, value) if value else ''}"

    return _FLAG.sub(argument, message)


def _as_python(flag: str, value: str) -> str:
    if flag == "ends":
        return f"({', '.join(_as_python('', column) for column in value.split(','))})"
    is_placeholder = value in ("NAME", "A", "B", "C")
    return value if is_placeholder or value.isdigit() else repr(value)
