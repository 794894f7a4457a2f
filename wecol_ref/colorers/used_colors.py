"""Which colors each vertex has, kept so that the least one empty at two vertices is quick."""

from collections import defaultdict

_PAGE = 256
_FULL = (1 << _PAGE) - 1


class UsedColors:
    """Bit masks, in pages of colors, so that a leaf with color 1,000,000 costs one page."""

    def __init__(self) -> None:
        self._pages: dict[int, dict[int, int]] = defaultdict(dict)  # page -> vertex -> mask
        self._full_pages: dict[int, int] = {}  # vertex -> how many leading pages are full

    def least_empty(self, u: int, v: int, above: int = 0) -> int:
        """The least color empty at u and v, given that none up to `above` is."""
        full = self._full_pages
        page = max(above // _PAGE, full.get(u, 0), full.get(v, 0))
        while True:
            masks = self._pages[page]
            at_u, at_v = masks.get(u, 0), masks.get(v, 0)
            taken = at_u | at_v
            if taken != _FULL:
                return page * _PAGE + ((taken + 1) & ~taken).bit_length()
            if at_u == _FULL and full.get(u, 0) == page:
                full[u] = page + 1
            if at_v == _FULL and full.get(v, 0) == page:
                full[v] = page + 1
            page += 1

    def add(self, u: int, v: int, color: int) -> None:
        masks, bit = self._pages[(color - 1) // _PAGE], 1 << (color - 1) % _PAGE
        masks[u] = masks.get(u, 0) | bit
        masks[v] = masks.get(v, 0) | bit

    def remove(self, u: int, v: int, color: int) -> None:
        page, place = divmod(color - 1, _PAGE)
        masks = self._pages[page]
        for vertex in u, v:
            masks[vertex] = masks.get(vertex, 0) & ~(1 << place)
            if self._full_pages.get(vertex, 0) > page:
                self._full_pages[vertex] = page

    def at(self, vertex: int) -> frozenset[int]:
        masks = ((page, by_vertex.get(vertex, 0)) for page, by_vertex in self._pages.items())
        return frozenset(
            page * _PAGE + bit + 1
            for page, mask in masks
            for bit in range(mask.bit_length())
            if mask >> bit & 1
        )
