"""Instances from files, in any format."""

import os
import warnings
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice

from ..errors import InputError, InputNote
from ..instance import Instance
from ..weights import WeightLike
from .bin_packing import read_bpplib, read_orlib
from .building import build
from .detection import detect_format, is_workbook
from .dimacs import read_dimacs
from .gml import read_gml
from .graph6 import read_graph6
from .graphml import read_graphml
from .json_graphs import json_edges
from .json_text import json_values
from .matrix_market import read_matrix_market
from .model import Document, EdgeList, ReadOptions
from .source import decode, read_bytes
from .tables import read_delimited, table_edges
from .xlsx import read_sheet


def _read_json(text: str, options: ReadOptions) -> Iterator[EdgeList | InputError]:
    for value in json_values(text):
        try:
            yield json_edges(value, options)
        except InputError as error:
            yield error


_TEXT_READERS: dict[str, Callable[[str, ReadOptions], Iterable[EdgeList | InputError]]] = {
    "csv": lambda text, options: [read_delimited(text, options)],
    "json": _read_json,
    "graphml": read_graphml,
    "gml": read_gml,
    "mtx": read_matrix_market,
    "dimacs": read_dimacs,
    "graph6": read_graph6,
    "bpplib": read_bpplib,
    "orlib": read_orlib,
}
FORMATS = (*_TEXT_READERS, "xlsx")


def file_label(path: str) -> str:
    return "<stdin>" if path == "-" else path


def read_documents(path: str, options: ReadOptions) -> Iterator[Document | InputError]:
    """Each instance in the file, or in its place the reason why it cannot be read."""
    label = file_label(path)
    notes: list[str] = []
    try:
        entries = iter(_edge_lists(path, options, notes))
        first_two = list(islice(entries, 2))
        if not first_two:
            raise InputError("holds no instance; check that it is the right file")
        for number, entry in enumerate(chain(first_two, entries), 1):
            name = label
            if len(first_two) > 1:
                name += f"#{getattr(entry, 'name', '') or number}"
            yield _document(name, entry, options, notes if number == 1 else [])
    except InputError as error:
        yield InputError(f"{label}: {error}")
    except MemoryError:
        yield InputError(f"{label}: does not fit in the memory available; split it")


def _edge_lists(
    path: str, options: ReadOptions, notes: list[str]
) -> Iterable[EdgeList | InputError]:
    if options.format not in (None, *FORMATS):
        raise InputError(f"no format is named {options.format!r}; use one of {', '.join(FORMATS)}")
    data = read_bytes(path)
    if options.format == "xlsx" or (options.format is None and is_workbook(data)):
        return [table_edges(read_sheet(data), options)]
    text = decode(data, options.encoding, notes)
    return _TEXT_READERS[options.format or detect_format(path, text)](text, options)


def _document(
    name: str, entry: EdgeList | InputError, options: ReadOptions, notes: list[str]
) -> Document | InputError:
    try:
        if isinstance(entry, InputError):
            raise entry
        document = build(entry, options)
    except InputError as error:
        return InputError(f"{name}: {error}")
    document.name, document.notes = name, notes + document.notes
    return document


def read_all_documents(path: str, options: ReadOptions) -> Iterator[Document]:
    """Each instance in the file. The first one that cannot be read raises its error."""
    for document in read_documents(path, options):
        if isinstance(document, InputError):
            raise document
        yield document


def read_document(path: str, options: ReadOptions) -> Document:
    """The file's one instance."""
    first, *more = islice(read_documents(path, options), 2)
    if isinstance(first, InputError):
        raise first
    if more:
        raise InputError(
            f"{file_label(path)}: holds several instances where one is needed; "
            "save the one that you mean by itself"
        )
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
) -> Instance:
    """Read a file with one instance. The options are the command line's; notes are warnings."""
    options = ReadOptions(format, capacity, weight_column, bipartite, drop_loops, snap, encoding)
    return with_warnings(read_document(os.fspath(path), options))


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
) -> Iterator[Instance]:
    """Read each instance of a file, such as graph6 or OR-Library, with the same options."""
    options = ReadOptions(format, capacity, weight_column, bipartite, drop_loops, snap, encoding)
    for document in read_all_documents(os.fspath(path), options):
        yield with_warnings(document)


def with_warnings(document: Document) -> Instance:
    for note in document.notes:
        warnings.warn(f"{document.name}: {note}".removeprefix(": "), InputNote, stacklevel=3)
    return document.instance
