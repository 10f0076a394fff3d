"""How soon the page for 1,000 shipments can be used, in headless Chromium."""

import shutil
import statistics
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from harness import cases, output_of, print_header, print_row, skip_without_data, timed
from places import map_problem

PAINTED = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"


def seconds_to_use(browser: Browser, file: Path) -> float:
    """From opening the file until a click on a truck has selected it, and that has been drawn."""
    page = browser.new_page(viewport={"width": 1400, "height": 900})
    began = time.perf_counter()
    page.goto(file.as_uri())
    page.locator(".truck").first.click()
    page.wait_for_selector(".route.selected", state="attached")
    page.evaluate(PAINTED)
    seconds = time.perf_counter() - began
    page.close()
    return seconds


def main() -> None:
    skip_without_data()
    print_header(["Problem", "Writing it", "Size", "Open and select a truck"])
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        plan, file = Path(name) / "plan.json", Path(name) / "plan.html"
        for problem in [
            *(case.path for case in cases(1000, 1000)),
            map_problem("andorra", 1000, 1, Path(name)),
        ]:
            output_of("solve", problem, "--time-limit", 2, "-q", "-o", plan)
            writing = timed("report", problem, plan, "-o", file)
            seconds = statistics.median(seconds_to_use(browser, file) for _ in range(3))
            print_row(
                [problem.stem, f"{writing:.2f} s", f"{file.stat().st_size / 1e6:.1f} MB", f"{seconds:.2f} s"]
            )


if __name__ == "__main__":
    main()
