"""Which colorers apply to an instance, and what each one promises on it."""

from wecol_ref import COLORERS, Colorer, GraphClass, Instance


def applicable(
    instance: Instance, classes: list[GraphClass], m_upper: int
) -> list[tuple[Colorer, int | None]]:
    """No guarantee falls as m rises, so one that is computed from an upper bound on m holds."""
    colorers = (colorer for colorer in COLORERS.values() if colorer.graph_class in classes)
    return [(colorer, colorer.max_colors(instance, m_upper)) for colorer in colorers]


def guarantee_text(colorer: Colorer, most: int | None) -> str:
    return f"{colorer.guarantee} " + ("(too many cycles to count)" if most is None else f"= {most}")
