import csv
import subprocess
import sys

import pytest

from command import DATA, ROOT


@pytest.mark.skipif(not (DATA / "problems").is_dir(), reason="no public data; set HAULPLAN_DATA")
def test_a_study_that_was_cut_short_resumes_and_writes_its_tables_and_figures(tmp_path):
    def study(shipments):
        options = ["--folder", tmp_path, "--networks", "sioux", "--runs", "1", "--shipments", shipments]
        options += ["--segmented", "3", "--compared", "3", "--limit", "1"]
        subprocess.run([sys.executable, "-B", ROOT / "bench" / "rerun_study.py", *options], check=True)

    def table(name):
        with (tmp_path / f"{name}.csv").open() as file:
            return {row[0]: [float(cell) for cell in row[1:]] for row in list(csv.reader(file))[1:]}

    study("1")
    log = tmp_path / "runs.jsonl"
    lines = log.read_text().splitlines()
    log.write_text("\n".join(lines)[:-20])
    study("2")

    assert log.read_text().splitlines()[:9] == lines[:9]
    assert len(log.read_text().splitlines()) == 20
    assert table("variables")["SRP-D"] == table("variables")["SRP-D, published"] == [10, 142]
    assert all(table("optimal")[name] == [1, 1] for name in ("SRP", "SRP-D", "QA", "QA-D", "tight", "search"))
    assert table("transfers")["SSRP-D, proven optimal"] == [1, 1]
    assert "| QA | 12 | 54 |" in (tmp_path / "tables.md").read_text()
    assert len(list(tmp_path.glob("*.png"))) == 5
    assert all(row == [0] for name, row in table("excess").items() if not name.startswith(("Truck", "Paths")))
    assert all(0 < seconds < 5 for (seconds,) in table("to-solution").values())
