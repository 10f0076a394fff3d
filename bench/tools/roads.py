"""TNTP networks and shortest paths, in plain Python, for the tools in this folder."""

import heapq
import math
import re
from collections import defaultdict
from pathlib import Path


class Network:
    """A directed road network. Nodes below FIRST THRU NODE may end a path but not lie inside one."""

    def __init__(self, path: Path) -> None:
        text = Path(path).read_text(errors="replace")
        thru = re.search(r"<FIRST THRU NODE>\s*(\d+)", text)
        self.first_thru = int(thru.group(1)) if thru else 1
        self.out: dict[int, list[tuple[int, float]]] = defaultdict(list)
        self.into: dict[int, list[tuple[int, float]]] = defaultdict(list)
        for line in text.splitlines():
            fields = line.replace(";", " ").split()
            if fields and fields[0].isdigit():
                tail, head, length = int(fields[0]), int(fields[1]), float(fields[3])
                self.out[tail].append((head, length))
                self.into[head].append((tail, length))

    def distances(self, source: int, target: int | None = None, backward: bool = False) -> dict[int, float]:
        """Settled distances from (or to) source; stops early once target is settled."""
        links = self.into if backward else self.out
        settled: dict[int, float] = {}
        queue = [(0.0, source)]
        while queue:
            distance, node = heapq.heappop(queue)
            if node in settled:
                continue
            settled[node] = distance
            if node == target:
                break
            if node == source or node >= self.first_thru:
                for head, length in links.get(node, ()):
                    if head not in settled:
                        heapq.heappush(queue, (distance + length, head))
        return settled

    def distance(self, source: int, target: int) -> float:
        return self.distances(source, target).get(target, math.inf)

    def core(self) -> list[int]:
        """Nodes that can all reach one another."""
        through = sorted(node for node in self.out if node >= self.first_thru)
        probes = through[:: max(1, len(through) // 3)]
        parts = (set(self.distances(p)) & set(self.distances(p, backward=True)) for p in probes)
        largest = max(parts, key=len)
        return sorted(largest)
