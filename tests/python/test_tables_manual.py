import subprocess

from command import ROOT
from test_manual import examples_in


def test_the_examples_of_tables_run_and_show_what_the_manual_says(tmp_path):
    (tmp_path / "build").symlink_to(ROOT / "build")
    orders, fleet, stops = examples_in("tables.md", "csv")
    (tmp_path / "fleet.csv").write_text(fleet)

    def run(page, table):
        (tmp_path / "orders.csv").write_text(table)
        script = "".join(examples_in(page, "sh"))
        return subprocess.run(["sh", "-ec", script], cwd=tmp_path, capture_output=True, text=True, check=True)

    assert run("tables.md", orders).stderr.startswith(examples_in("tables.md", "text")[0])
    assert run("columns.md", orders).stderr.count('for the sheets: "Customer", "Sales team"') == 2
    assert "1 of 1 shipment" in run("tables.md", stops).stdout
