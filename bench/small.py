"""Problems of up to 12 shipments, with default options, against their proven optima."""

from itertools import groupby

from harness import cases, percent_above, print_header, print_row, skip_without_data, solve

SEEDS = range(1, 6)

if __name__ == "__main__":
    skip_without_data()
    print_header(["Shipments", "Problems", "Runs at the optimum", "Slowest run"])
    for size, group in groupby(cases(1, 12), key=lambda case: case.shipments):
        runs = [(case, solve(case.path, seed=seed)) for case in group for seed in SEEDS]
        hits = sum(case.proven and percent_above(run.cost, case.best) == 0 for case, run in runs)
        slowest = max(run.seconds for _, run in runs)
        print_row([size, len(runs) // len(SEEDS), f"{hits} of {len(runs)}", f"{slowest:.2f} s"])
