"""The build, installed and packaged, and then used from somewhere else."""
import shlex
from pathlib import Path

from workspace import BIN, WorkspaceTest

BUILD = BIN.parent
SQUARE_PDF = "process\nparm n integer\nparm result name\nend-proc\n"
SQUARE_CPP = """#include <tae/program.hpp>
int main() {
  return tae::run([](tae::Program& program) {
    program.set("result", program.get<int>("n") * program.get<int>("n"));
  });
}
"""
SQUARE_C = """#include "taeconf.inp"
#include "parblk.inc"
#include "pgminc.inc"
#include "taeintproto.h"
static struct LARGE_PARBLK given;
static struct PARBLK answer;
int main(void) {
  z_init((struct PARBLK*)&given, P_ABORT);
  TAEINT n = IVAL(*p_fvar((struct PARBLK*)&given, "n"), 0);
  n *= n;
  q_init(&answer, P_BYTES, P_ABORT);
  q_intg(&answer, "result", 1, &n, P_ADD);
  q_out(&answer);
  z_exit(1, "");
}
"""
PROJECT = """cmake_minimum_required(VERSION 3.16)
project(square {language})
find_package(tae 0.1 REQUIRED)
add_executable(square {source})
target_link_libraries(square PRIVATE tae::tae)
"""


class InstalledTest(WorkspaceTest):
    def use(self, prefix: Path) -> None:
        self.env["PATH"] = self.env["PATH"].replace(str(BIN), str(prefix / "bin"), 1)
        self.assertEqual(self.call("sh", "-c", "command -v tae").stdout, f"{prefix}/bin/tae\n")
        self.assertIn(f"{prefix}/share/tae/procs", self.tae("describe", "--json", "pipeline"))
        self.assertGreater(len(self.tae("run", "pipeline").splitlines()), 10)
        self.assertEqual(self.call("taetm", 'write "hi"').stdout, "hi\n")
        self.assertIn("TAE-RANGE", self.tae("help", "TAE-RANGE"))
        for shell in ["bash", "zsh", "fish"]:
            self.assertIn(" complete -- ", self.tae("completion", shell))
        for file in ["tae/procs/root.mdf", "doc/tae/docs/tutorial.md",
                     "vim/vimfiles/syntax/tae.vim"]:
            self.assertTrue((prefix / "share" / file).is_file(), file)
        self.tae("new", "demo", "--language", "spp")
        self.tae("spp", "demo.x")
        self.assertEqual(self.tae("run", "demo", "n=3"), "3 squared is 9\n")
        self.write("square.cpp", SQUARE_CPP)
        self.write("square.c", SQUARE_C)

    def link_with_cmake(self, prefix: Path, language: str, source: str) -> None:
        self.write("CMakeLists.txt", PROJECT.format(language=language, source=source))
        self.call("cmake", "-S", ".", "-B", "made", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.call("cmake", "--build", "made")
        self.write("made/square.pdf", SQUARE_PDF)
        self.assertEqual(self.tae("run", "made/square", "12"), "result=144\n")

    def link_with_pkg_config(self, prefix: Path, *compile_words: str) -> None:
        self.env["PKG_CONFIG_PATH"] = str(prefix / "lib/pkgconfig")
        flags = shlex.split(self.call("pkg-config", "--cflags", "--libs", "tae").stdout)
        self.call(*compile_words, "-o", "square", *flags)
        self.write("square.pdf", SQUARE_PDF)
        self.assertEqual(self.tae("run", "square", "7"), "result=49\n")

    def import_module(self, folder: Path) -> None:
        self.env["PYTHONPATH"] = str(folder)
        where = self.call("python3", "-c", "import tae; print(tae.__file__)").stdout
        self.assertTrue(where.startswith(str(folder)), where)

    def test_an_installed_tree_can_be_moved(self) -> None:
        self.call("cmake", "--install", str(BUILD), "--prefix", str(self.folder / "first"))
        prefix = (self.folder / "first").rename(self.folder / "moved here")
        self.use(prefix)
        self.link_with_cmake(prefix, "CXX", "square.cpp")
        self.link_with_pkg_config(prefix, "cc", "square.c")
        self.call("c++", "-std=c++20", "-fsyntax-only", f"-I{prefix}/include", "square.cpp")
        self.import_module(prefix / "share/tae/python")

        page = self.call("groff", "-man", "-ww", "-Tascii", "-P-cbou",
                         str(prefix / "share/man/man1/taetm.1"))
        self.assertEqual(page.stderr, "")
        for text in ["tae sweep PROC [TABLE]", "--dry-run", "tae completion bash|zsh|fish"]:
            self.assertIn(text, page.stdout)

    def test_the_debian_package(self) -> None:
        # Under Ninja, CPack builds nothing, so this cannot disturb other tests.
        self.call("cpack", "--config", str(BUILD / "CPackConfig.cmake"), "-B", "package")
        [package] = map(str, self.folder.glob("package/tae_*.deb"))
        self.assertIn("libc6-dev", self.call("dpkg-deb", "--field", package, "Recommends").stdout)
        self.call("dpkg-deb", "-x", package, "root")
        prefix = self.folder / "root/usr"
        self.use(prefix)
        self.link_with_cmake(prefix, "C", "square.c")
        self.link_with_pkg_config(prefix, "c++", "-std=c++20", "square.cpp")
        self.import_module(prefix / "lib/python3/dist-packages")
        for file in ["man/man1/taetm.1.gz", "zsh/vendor-completions/_tae"]:
            self.assertTrue((prefix / "share" / file).is_file(), file)
