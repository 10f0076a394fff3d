"""A TNTP network as SciPy's shortest paths take it."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csgraph, csr_array


class Roads:
    """Each zone gets a second vertex for arrivals, so that no path passes through it."""

    def __init__(self, path: Path) -> None:
        text = path.read_text()
        first_through = re.search(r"<FIRST THRU NODE>\s*(\d+)", text)
        self.first_through = int(first_through.group(1)) if first_through else 0
        rows = [line.replace(";", " ").split() for line in text.splitlines()]
        links = [(int(row[0]), int(row[1]), float(row[3])) for row in rows if row and row[0].isdigit()]
        self.highest_node = max(max(tail, head) for tail, head, _ in links)

        shortest: dict[tuple[int, int], float] = {}
        for tail, head, length in links:
            arc = (tail, self.arrival(head))
            shortest[arc] = min(length, shortest.get(arc, length))
        size = self.highest_node + self.first_through + 1
        self.graph = csr_array((list(shortest.values()), tuple(zip(*shortest, strict=True))), (size, size))

    def arrival(self, node: int) -> int:
        return node if node >= self.first_through else self.highest_node + node

    def search(self, hubs: Sequence[int]) -> NDArray[np.float64]:
        """From the hubs to every vertex."""
        return np.asarray(csgraph.dijkstra(self.graph, indices=hubs))

    def between(self, hubs: Sequence[int], searched: NDArray[np.float64]) -> NDArray[np.float64]:
        matrix = searched[:, [self.arrival(hub) for hub in hubs]]
        np.fill_diagonal(matrix, 0)
        return matrix
