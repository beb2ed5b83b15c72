"""Seeded pipelines and edits give the files and results of runs that reuse nothing."""
import os
import random
import unittest

from twins import TwinsTest

SEEDS = int(os.environ.get("TAE_TEST_SEEDS", 6))
FILES = ["a", "b", "c", "d/e", "d/f", "link"]
STEPS = ["ush ./mix {x} {y} &n >{z}.t; mv {z}.t {z}", "exec sort -o {z} {x}", "exec cp {x} {z}",
         "ush ./mix {x} >>{z}", "ush ./mix d/* >{z}.t; cat {z}.t >{z}; rm {z}.t", "exec rm -f {z}",
         "exec mv {x} {z}", "ush test -e {x} || echo &n >{z}", "exec ./mix {x} @n",
         "count {x} n", 'if ($exists("{x}")) let n = n + 1', "exec ln -sf {x} link",
         "exec ln -f {x} {z}", "ush cat {x} 1<>{z}"]
EDITS = ["echo {n} >{x}", "echo {n} >>{x}", "rm -f {x}", "mv {x} {y}", "touch {x}", "true", "true",
         "ln -sf {x} link", "sed -i 's/echo [0-9]*/echo {n}/' mix",
         "sed -i 's/+ [0-9]*/+ {n}/' count.pdf"]
GIVEN = {"mix": '#!/bin/sh\n{ echo 0 "$@"; cat "$@"; } 2>&1 | cksum\n',
         "count.pdf": 'procedure\nparm f string\nparm n name\nlocal m integer\nbody\n'
                      'exec |result=m| sh -c "cat &f 2>/dev/null | wc -c"\n'
                      'let n = m + 0\nend-proc\n'}


def filled(choose, templates):
    x, y = choose.sample(FILES, 2)
    return choose.choice(templates).format(x=x, y=y, z=choose.choice(FILES[2:5] + ["g", "h"]),
                                           n=choose.randrange(3))


def random_proc(choose, callees):
    lines = [filled(choose, STEPS + [f"{name} @n" for name in callees] * 2)
             for _ in range(choose.randint(1, 5))]
    return ('procedure\nparm n integer\nbody\nlet _onfail = "continue"\n' + "\n".join(lines) +
            "\ndisplay n\nend-proc\n")


class RandomPipelinesTest(TwinsTest):
    maxDiff = 1500

    def test_reuse_changes_nothing(self):
        counts = []
        for seed in range(SEEDS):
            choose = random.Random(seed)
            with self.subTest(seed=seed):
                self.begin(str(seed), GIVEN | {name: name + "\n" for name in FILES[:-1]} | {
                    "inner.pdf": random_proc(choose, []),
                    "outer.pdf": random_proc(choose, ["inner"]),
                    "main.pdf": random_proc(choose, ["inner", "outer"])})
                for _ in range(15):
                    counts.append(self.compare(f"tae run main {choose.choice('0001')}"))
                    self.edit(filled(choose, EDITS) + " || true")
        self.assertIn(0, counts)


if __name__ == "__main__":
    unittest.main()
