"""Draws cost against time for haulplan and the other routers. Each point is a run of its own."""

import matplotlib.pyplot as plt

from harness import DATA, ROOT, SEARCH_ALONE, print_header, print_row, skip_without_data, solve
from peers.model import build
from peers.race import PEERS, race

PROBLEMS = ("fleet-d_barcelona_200", "fleet-d_chicago_1000")
OWN_LIMITS = (0.1, 0.3, 1, 3, 10, 30)
PEER_LIMITS = (1, 3, 10, 30)
STYLES = {"haulplan": "#0072b2", "VROOM": "#d55e00", "PyVRP": "#009e73", "OR-Tools": "#cc79a7"}


def measure(name: str) -> dict[str, list[tuple[float, float]]]:
    """Seconds taken and cost, for each router."""
    path = DATA / "problems" / f"{name}.json"
    runs = [solve(path, limit, options=SEARCH_ALONE) for limit in OWN_LIMITS]
    curves = {"haulplan": [(run.seconds, run.cost) for run in runs]}
    model = build(path, runs[-1].plan)
    for peer in PEERS:
        finishes = [race(peer, path, model, limit) for limit in PEER_LIMITS]
        curves[peer] = sorted((finish.seconds, finish.cost) for finish in finishes if finish)
    return curves


def main() -> None:
    print_header(["Problem", "Router", "Seconds", "Cost"])
    figure, panels = plt.subplots(1, len(PROBLEMS), figsize=(10, 4), layout="constrained")
    for name, panel in zip(PROBLEMS, panels, strict=True):
        for router, points in measure(name).items():
            for seconds, cost in points:
                print_row([name, router, f"{seconds:.2f}", f"{cost:,.2f}"])
            label = router if points else f"{router} (no plan)"
            panel.plot(
                [x for x, _ in points], [y for _, y in points], "o-", color=STYLES[router], label=label
            )
        panel.set(title=name, xscale="log", xlabel="Seconds on two cores", ylabel="Plan cost")
        panel.set_xticks(OWN_LIMITS, [f"{limit:g}" for limit in OWN_LIMITS])
        panel.grid(alpha=0.3)
        panel.legend(loc="upper left")
    figure.savefig(ROOT / "docs" / "cost-against-time.png", dpi=110)


if __name__ == "__main__":
    skip_without_data()
    main()
