"""Instances from files, in any format."""

import os
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from typing import Any, NamedTuple, TypeAlias

from wecol_ref.arguments import READERS, checked_path
from wecol_ref.core.errors import InputError
from wecol_ref.core.instance import Instance
from wecol_ref.core.weights import WeightLike
from wecol_ref.errors import give_note
from wecol_ref.messages import message_of

from .building import build
from .detection import detect_format, is_json, is_workbook
from .files import BLOCK_BYTES, decode, ending_with_lines, file_label, joined, read_blocks
from .json_text import json_values
from .model import Document, ReadOptions, Records
from .parsers import konect
from .parsers.bin_packing import read_bpplib, read_orlib
from .parsers.delimited import split_table
from .parsers.dimacs import read_dimacs
from .parsers.gml import read_gml
from .parsers.graph6 import Graph6Line, graph6_lines
from .parsers.graphml import read_graphml
from .parsers.headers import take_counts
from .parsers.json_graphs import json_records
from .parsers.json_tables import json_grid, json_items
from .parsers.matrix_market import read_matrix_market
from .parsers.networkx_lists import is_networkx_list, read_networkx_list
from .parsers.tables import table_records
from .parsers.xlsx import read_sheet
from .terms import keep_terms
from .unsupported import refuse_foreign_bytes

# A faulty instance gives its error, so that it does not cost the instances after it.
_Entry: TypeAlias = Records | Graph6Line | InputError
_Parser: TypeAlias = Callable[[str, ReadOptions], Iterable[_Entry]]


def _read_edge_list(text: str, options: ReadOptions) -> list[Records]:
    if banner := konect.BANNER.match(text):
        return [konect.read_konect(text, banner[1], banner[2])]
    if is_networkx_list(text):
        return [read_networkx_list(text)]
    return [table_records(split_table(text), options)]


def _read_counted(text: str, options: ReadOptions) -> list[Records]:
    table = split_table(text)
    capacity = take_counts(table)
    records = table_records(table, options)
    records.capacity = capacity
    return [records]


def _each_json_value(parse: Callable[[Any, ReadOptions], Records]) -> _Parser:
    def read(text: str, options: ReadOptions) -> Iterator[Records | InputError]:
        for value in json_values(text):
            try:
                yield parse(value, options)
            except InputError as error:
                yield error

    return read


def _json_or_table(parse: Callable[[Any, ReadOptions], Records]) -> _Parser:
    return lambda text, options: (
        _each_json_value(parse)(text, options)
        if is_json(text)
        else [table_records(split_table(text), options)]
    )


_PARSERS: dict[str, _Parser] = {
    "csv": _read_edge_list,
    "json": _each_json_value(json_records),
    "graphml": read_graphml,
    "gml": read_gml,
    "mtx": read_matrix_market,
    "dimacs": read_dimacs,
    "graph6": lambda text, options: graph6_lines([text]),
    "bpplib": read_bpplib,
    "orlib": read_orlib,
    "items": _json_or_table(json_items),
    "matrix": _json_or_table(json_grid),
    "counted": _read_counted,
}
FORMATS = (*_PARSERS, "xlsx")


class Unread(NamedTuple):
    """A line of graph6, which is cheap to find and to send to another process."""

    name: str
    line: Graph6Line

    def document(self, options: ReadOptions) -> Document | InputError:
        return _document(self.name, self.line, options, [])

    def bare_document(self, options: ReadOptions) -> Document | InputError:
        """With no rows where the options allow that, which takes a third of the time."""
        try:
            instance = self.line.plain_instance() if options.leave_a_simple_graph_alone else None
        except InputError:
            instance = None
        if instance is None:
            return self.document(options)
        return Document.bare(self.name, instance, self.line.code)


def read_documents(path: str, options: ReadOptions) -> Iterator[Document | InputError]:
    """Each instance in the file, or in its place the reason why it cannot be read."""
    for entry in read_entries(path, options):
        yield entry.document(options) if isinstance(entry, Unread) else entry


def read_entries(path: str, options: ReadOptions) -> Iterator[Document | Unread | InputError]:
    label = file_label(path)
    notes: list[str] = []
    try:
        entries = iter(_parse(path, options, notes))
        first_two = list(islice(entries, 2))
        if not first_two:
            raise InputError("holds no instance; check that it is the right file")
        for number, entry in enumerate(chain(first_two, entries), 1):
            name = label
            if len(first_two) > 1:
                name += f"#{getattr(entry, 'name', '') or number}"
            if number > 1 and isinstance(entry, Graph6Line):
                yield Unread(name, entry)
            else:
                yield _document(name, entry, options, notes if number == 1 else [])
    except InputError as error:
        yield InputError(f"{label}: " + message_of(error))
    except MemoryError:
        yield InputError(f"{label}: does not fit in the memory available; split it")


def _parse(path: str, options: ReadOptions, notes: list[str]) -> Iterable[_Entry]:
    if options.format not in (None, *FORMATS):
        raise InputError(f"no format is named {options.format!r}; use one of {', '.join(FORMATS)}")
    rest = read_blocks(path)
    first = next(rest, b"")
    refuse_foreign_bytes(first)
    if _starts_long_graph6(path, first, options):
        blocks = ending_with_lines(chain([first], rest))
        return graph6_lines(decode(block, None, []) for block in blocks)
    data = joined(chain([first], rest))
    if options.format == "xlsx" or is_workbook(data):
        return [table_records(read_sheet(data), options)]
    text = decode(data, options.encoding, notes)
    return _PARSERS[options.format or detect_format(path, text)](text, options)


def _starts_long_graph6(path: str, block: bytes, options: ReadOptions) -> bool:
    """Such a file is streamed, so it may be of any length."""
    if (
        len(block) == BLOCK_BYTES
        and block.isascii()
        and b"\0" not in block
        and not options.encoding
    ):
        with suppress(InputError):  # The whole text will tell better what is wrong.
            return (options.format or detect_format(path, block.decode())) == "graph6"
    return False


def _document(
    name: str, entry: _Entry, options: ReadOptions, notes: list[str]
) -> Document | InputError:
    try:
        if isinstance(entry, InputError):
            raise entry
        records = entry.records(options) if isinstance(entry, Graph6Line) else entry
        records.name, records.notes = name, notes + records.notes
        return build(records, options)
    except InputError as error:
        return InputError(f"{name}: " + message_of(error))


def read_all_documents(path: str, options: ReadOptions) -> Iterator[Document]:
    """Each instance in the file. The first one that cannot be read raises its error."""
    for document in read_documents(path, options):
        if isinstance(document, InputError):
            raise document
        yield document


def read_document(
    path: str, options: ReadOptions, if_several: str = "save the one that you mean by itself"
) -> Document:
    """The file's one instance."""
    first, *more = islice(read_documents(path, options), 2)
    if isinstance(first, InputError):
        raise first
    if more:
        several = "holds several instances where one is needed"
        raise InputError(f"{file_label(path)}: {several}; {if_several}")
    return first


def read_instance(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    capacity: WeightLike | None = None,
    weight_column: str | None = None,
    bipartite: bool = False,
    drop_loops: bool = False,
    snap: bool = False,
    encoding: str | None = None,
    ends: str | Sequence[Hashable] | None = None,
    count_column: str | None = None,
    merge_directions: bool = False,
    strict: bool = False,
) -> Instance:
    """Read a file with one instance. Each choice that is made gives an `InputNote` warning.

    Args:
        path: The file's path.
        format: A format such as "csv", "graphml", "items" or "matrix". None has it recognized.
        capacity: What every weight is divided by: a number, a rate such as "100G", or "max".
        weight_column: The column or attribute of weights. "none" makes every weight 1.
        bipartite: Make two vertices of each name, one that sends and one that receives.
        drop_loops: Leave out each edge from a vertex to itself, which is otherwise an error.
        snap: Round a weight to the simple fraction that lies within 1e-12 of it.
        encoding: The text's encoding, if it is not UTF-8.
        ends: The two columns that hold the ends, by name or by number from 1.
        count_column: The column that says how many parallel edges a row stands for, or "none".
        merge_directions: Read u-v and v-u with the same weight as one edge.
        strict: Raise an error in place of any note.

    Returns:
        The edges in the order of the file.

    Raises:
        InputError: The file cannot be read, is faulty or unclear, or holds several instances.

    Examples:
        >>> from pathlib import Path
        >>> from tempfile import TemporaryDirectory
        >>> with TemporaryDirectory() as folder:
        ...     path = Path(folder, "flows.csv")
        ...     _ = path.write_text("u,v,weight\\na,b,60\\n")
        ...     read_instance(path, capacity=100)
        Instance([('a', 'b', '3/5')])
    """
    options = ReadOptions.among(locals())
    source = checked_path("path", path, READERS)
    return with_warnings(read_document(source, options, "use read_instances"))


def read_instances(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    capacity: WeightLike | None = None,
    weight_column: str | None = None,
    bipartite: bool = False,
    drop_loops: bool = False,
    snap: bool = False,
    encoding: str | None = None,
    ends: str | Sequence[Hashable] | None = None,
    count_column: str | None = None,
    merge_directions: bool = False,
    strict: bool = False,
) -> Iterator[Instance]:
    """Read each instance of a file, such as graph6 or OR-Library. The options apply to each.

    Args:
        path: The file's path.
        format: A format such as "csv", "graphml", "items" or "matrix". None has it recognized.
        capacity: What every weight is divided by: a number, a rate such as "100G", or "max".
        weight_column: The column or attribute of weights. "none" makes every weight 1.
        bipartite: Make two vertices of each name, one that sends and one that receives.
        drop_loops: Leave out each edge from a vertex to itself, which is otherwise an error.
        snap: Round a weight to the simple fraction that lies within 1e-12 of it.
        encoding: The text's encoding, if it is not UTF-8.
        ends: The two columns that hold the ends, by name or by number from 1.
        count_column: The column that says how many parallel edges a row stands for, or "none".
        merge_directions: Read u-v and v-u with the same weight as one edge.
        strict: Raise an error in place of any note.

    Yields:
        The instances in the order of the file.

    Examples:
        >>> from pathlib import Path
        >>> from tempfile import TemporaryDirectory
        >>> with TemporaryDirectory() as folder:
        ...     path = Path(folder, "graphs.g6")
        ...     _ = path.write_text("Bw\\nC~\\n")
        ...     [len(instance) for instance in read_instances(path)]
        [3, 6]
    """
    options = ReadOptions.among(locals())
    documents = read_all_documents(checked_path("path", path, READERS), options)
    return (with_warnings(document) for document in documents)


def with_warnings(document: Document) -> Instance:
    for note in document.notes:
        give_note(f"{document.name}: {note}" if document.name else note)
    keep_terms(document, document.instance)
    return document.instance
