"""The study's figures."""

from pathlib import Path

from matplotlib.figure import Figure

from study.tables import PUBLISHED, Table

DRAWN = ("preprocessing", "seconds", "variables", "constraints", "to-solution")


def draw(table: Table, path: Path) -> None:
    """A method keeps its colour. With a dispatch centre it has squares, and as published a dashed line."""
    figure = Figure(figsize=(7.5, 4), layout="constrained")
    axes = figure.subplots()
    methods: list[str] = []
    for name, row in table.rows.items():
        own_name = name.removesuffix(PUBLISHED)
        method = own_name.removesuffix("-D")
        if method not in methods:
            methods.append(method)
        axes.plot(
            table.columns,
            row,
            label=name,
            color=f"C{methods.index(method)}",
            marker="o" if method == own_name else "s",
            linestyle="-" if name == own_name else "--",
            fillstyle="full" if name == own_name else "none",
            markersize=5 if name == own_name else 9,
        )
    axes.set(title=table.title, xlabel=table.heading, yscale="log")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside right center", fontsize="small", frameon=False)
    figure.savefig(path, dpi=80)


def draw_figures(tables: list[Table], folder: Path) -> None:
    for table in tables:
        if table.name in DRAWN:
            draw(table, folder / f"{table.name}.png")
