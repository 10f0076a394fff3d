"""10,000 shipments: cost, time and memory at several time limits."""

from harness import DATA, SEARCH_ALONE, percent_above, print_header, print_row, skip_without_data, solve

if __name__ == "__main__":
    skip_without_data()
    runs = {
        limit: solve(DATA / "problems" / "fleet-d_regional_10000.json", limit, options=SEARCH_ALONE)
        for limit in (10, 60, 600)
    }
    print_header(["Limit", "Cost", "Against 60 s", "Whole process", "Shortest paths", "Peak memory"])
    for limit, run in runs.items():
        change = percent_above(run.cost, runs[60].cost)
        paths = run.plan["seconds"]["paths"]
        figures = [f"{run.seconds:.2f} s", f"{paths:.2f} s", f"{run.peak_bytes / 1e9:.2f} GB"]
        print_row([f"{limit} s", f"{run.cost:,.0f}", f"{change:+.2f}%", *figures])
