"""The observing language's sidereal time and the shipped night, against ERFA."""
import csv
import ctypes
import math
import random
import re
from datetime import datetime, timedelta

from terminal import Terminal
from workspace import BIN, WorkspaceTest

NIGHT = BIN.parent / "share/tae/procs/night.obs"
ERFA = ctypes.CDLL("liberfa.so")
ERFA.eraGmst06.restype = ctypes.c_double
ERFA.eraGmst06.argtypes = [ctypes.c_double] * 4
LONGITUDE, LATITUDE = -79.8397, 38.4331


def sidereal_hours(when: datetime, longitude: float) -> float:
    days = (when - datetime(2000, 1, 1, 12)) / timedelta(days=1)
    return (math.degrees(ERFA.eraGmst06(2451545, days, 2451545, days)) + longitude) / 15


def sexagesimal(text: str) -> float:
    whole, minutes, seconds = map(float, re.findall(r"[\d.]+", text))
    return (whole + minutes / 60 + seconds / 3600) * (-1 if text.startswith("-") else 1)


def altitude(ra: str, dec: str, when: datetime) -> float:
    """Without precession, so it is right only near the year 2000."""
    hour_angle = math.radians(15 * (sidereal_hours(when, LONGITUDE) - sexagesimal(ra)))
    north, site = math.radians(sexagesimal(dec)), math.radians(LATITUDE)
    return math.degrees(math.asin(math.sin(site) * math.sin(north)
                                  + math.cos(site) * math.cos(north) * math.cos(hour_angle)))


class NightTest(WorkspaceTest):
    def dry_run(self, program: str, start: datetime) -> str:
        return self.tae("run", program, "--clock", "sim", "--start", start.isoformat())

    def test_lst_agrees_with_erfa(self) -> None:
        seeded = random.Random(1985)
        for year in range(1900, 2100, 9):
            when = datetime(year, 1, 1) + timedelta(seconds=seeded.randrange(365 * 86400))
            longitude = round(seeded.uniform(-180, 180), 4)
            self.write("p.obs", f"program p\nlongitude = {longitude}d\nshow lst / 1h\nendprogram\n")
            error = float(self.dry_run("p.obs", when)) - sidereal_hours(when, longitude)
            self.assertLess(abs(math.remainder(error, 24)) * 3600, 0.15, when)

    def test_night_passes_check(self) -> None:
        checked = self.call("tae", "check", str(NIGHT))
        self.assertEqual(checked.stdout + checked.stderr, "")

    def test_the_root_menu_leads_to_a_dry_run(self) -> None:
        terminal = Terminal(["tae", "menu"], self.folder, 80, 24)
        self.addCleanup(terminal.close)
        terminal.expect("A simulated telescope")
        terminal.enter("5")
        terminal.expect("Dry-run a night")
        terminal.press("Enter")
        terminal.expect(r"Night ends.* 1\d scans")

    def test_night_logs_each_scan_where_its_source_stood(self) -> None:
        start = datetime(2000, 1, 15, 23)
        output = self.dry_run("night", start)
        rows = list(csv.DictReader(self.read("scans.csv").splitlines()))
        self.assertGreaterEqual(len(rows), 16)
        self.assertEqual([row["source"] for row in rows], re.findall(r" scan (\S+) after", output))
        self.assertIn("is below the horizon limit", output)
        self.assertIn(f"Night ends 2000 Jan 16 11h00m00.000s UTC; {len(rows)} scans", output)

        entries = re.findall(r"(\S+), +(\d\dh\S+), +(\S+)", NIGHT.read_text(encoding="utf-8"))
        positions = {name: (ra, dec) for name, ra, dec in entries}
        free_from = start
        for row in rows:
            end = datetime.fromisoformat(row["end_utc"])
            self.assertGreater(end - timedelta(seconds=float(row["seconds"])), free_from)
            self.assertGreaterEqual(float(row["altitude"]), 10)
            self.assertAlmostEqual(float(row["altitude"]), altitude(*positions[row["source"]], end),
                                   delta=0.01)
            free_from = end
