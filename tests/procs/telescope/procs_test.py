"""Each proc of the simulated telescope, run alone."""
import csv
import subprocess
import time

from terminal import Terminal
from workspace import WorkspaceTest

HEADER = "version,source,end_utc,seconds,altitude,azimuth"
SCAN = ["0.5", "61.2", "104.7", "date=61041", "utc=24.25"]
ROW = '1,"3C286",2026-01-02T00:15:00,1800.0,61.2000,104.7000\n'


class ProcsTest(WorkspaceTest):
    def results(self, *words: str) -> dict[str, float]:
        pairs = (line.split("=") for line in self.tae("run", *words).splitlines())
        return {name: float(value) for name, value in pairs}

    def test_sidereal_time_at_j2000(self) -> None:
        lst = self.results("tel_lst", "15", "51544", "12")["lst"]
        self.assertAlmostEqual(lst, 19.697375, places=5)

    def test_form_shows_the_result(self) -> None:
        terminal = Terminal(["tae", "tutor", "tel_lst"], self.folder, 80, 24)
        self.addCleanup(terminal.close)
        terminal.expect("Degrees east")
        for value in ["15", "51544", "12"]:
            terminal.enter(value)
        terminal.press("C-r")
        terminal.expect("19.69737")

    def test_time_defaults_to_the_present(self) -> None:
        days, seconds = divmod(time.time(), 86400)
        given = self.results("tel_lst", f"date={40587 + int(days)}", f"utc={seconds / 3600:f}")
        self.assertLess((self.results("tel_lst")["lst"] - given["lst"] + 0.01) % 24, 0.1)
        self.assertIn("TEL-TIME", self.refusal("run", "tel_lst", "utc=3"))

    def test_source_on_the_meridian_and_the_horizon_limit(self) -> None:
        transit = ["tel_altaz", "18.697375", "-20", "0", "50", "51544", "12"]
        found = self.results(*transit)
        self.assertAlmostEqual(found["altitude"], 20, places=3)
        self.assertAlmostEqual(found["azimuth"], 180, places=3)
        self.assertEqual(found["up"], 1)
        self.assertEqual(self.results(*transit, "horizon=21")["up"], 0)

    def test_slew_takes_the_slower_axis_and_the_shorter_way(self) -> None:
        for words, minutes in [("90 0 45 350", 2.5), ("40 342 41 18", 1), ("40 18 41 342", 1),
                               ("40 0 40 180 az_rate=60", 3), ("0 0 10 0 alt_rate=1", 10)]:
            with self.subTest(words):
                hours = self.results("tel_slew", *words.split())["duration"]
                self.assertAlmostEqual(hours * 60, minutes)
        self.assertIn("TEL-HORIZON", self.refusal("run", "tel_slew", "90", "0", "9.9", "0"))

    def test_log_keeps_what_is_there(self) -> None:
        for before, after in [("", f"{HEADER}\n"), (f"{HEADER}\n1,old", f"{HEADER}\n1,old\n"),
                              (f"\ufeff{HEADER}\r\n", f"\ufeff{HEADER}\n")]:
            with self.subTest(before):
                self.write("scans.csv", before)
                self.tae("run", "tel_log", "3C286", *SCAN)
                self.assertEqual(self.read("scans.csv"), after + ROW)

    def test_log_refuses_other_files(self) -> None:
        self.write("notes.csv", "name,flux\n")
        for log, cause in [("notes.csv", "not a scan log"), ("no/log.csv", "No such file")]:
            self.assertIn(cause, self.refusal("run", "tel_log", "3C286", *SCAN, f"log={log}"))
        self.assertEqual(self.read("notes.csv"), "name,flux\n")

    def test_writers_at_once_lose_nothing_and_names_stay_text(self) -> None:
        cells = {"=1+1": "'=1+1", "@x": "'@x", "-2+3": "'-2+3", 'a,"b"': 'a,"b"',
                 "1937+21": "1937+21", "η Car": "η Car"}
        writers = [subprocess.Popen(["tae", "run", "tel_log", f"source={name}", "duration=1",
                                     "altitude=20", "azimuth=30"], cwd=self.folder, env=self.env)
                   for name in cells]
        self.assertEqual([writer.wait() for writer in writers], [0] * len(cells))
        rows = csv.DictReader(self.read("scans.csv").splitlines())
        self.assertCountEqual([row["source"] for row in rows], cells.values())
