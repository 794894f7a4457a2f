"""Formats that we know and do not read. Each is refused by name, with a way to convert it."""

import re

from wecol_ref.core.errors import InputError


def _by_networkx(call: str) -> str:
    return f"convert it with NetworkX: nx.write_graphml(nx.{call}(FILE), 'graph.graphml')"


_UNPACK = "unpack it first; only gzip is read as it is"
_REMEDIES = {
    "GEXF": _by_networkx("read_gexf"),
    "Pajek": _by_networkx("read_pajek"),
    "Graphviz DOT": _by_networkx("nx_pydot.read_dot"),
    "TGF": "keep the lines below the #, under a header such as source target weight",
    "LGL": "convert it with igraph: Graph.Read_Lgl(FILE).write_graphml('graph.graphml')",
    "XML other than GraphML": "export it as GraphML, or as CSV with the header u,v,weight",
    "zip": _UNPACK,
    "bzip2": _UNPACK,
    "xz": _UNPACK,
    "tar": _UNPACK,
    "OpenDocument": "save it as xlsx or CSV",
    "old Excel (xls)": "save it as xlsx or CSV",
    "Parquet": "convert it with pandas: read_parquet(FILE).to_csv('edges.csv', index=False)",
    "NumPy": "convert it with numpy.savetxt('rows.csv', numpy.load(FILE), delimiter=',')",
}
_BY_FIRST_BYTES = {
    rb"PK\x03\x04.{26}mimetypeapplication/vnd\.oasis": "OpenDocument",
    rb"BZh\d1AY": "bzip2",
    rb"\xfd7zXZ": "xz",
    rb".{257}ustar": "tar",
    rb"\xd0\xcf\x11\xe0": "old Excel (xls)",
    rb"PAR1\x15": "Parquet",
    rb"\x93NUMPY": "NumPy",
}


def refusal(name: str) -> InputError:
    return InputError(f"is {name}, which wecol does not read; {_REMEDIES[name]}")


def refuse_foreign_bytes(data: bytes) -> None:
    for start, name in _BY_FIRST_BYTES.items():
        if re.match(start, data, re.DOTALL):
            raise refusal(name)
