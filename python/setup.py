"""Puts the Java engine into the package. In a checkout Maven builds it, and a source archive carries it."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent


def build_engine(root: Path) -> Path:
    """Calls Maven itself and no shell, which Windows lacks."""
    maven = shutil.which("mvn")
    words = ["-B", "-q", "package", "-pl", "cli", "-am", "-Dlauncher", "-Dmaven.test.skip=true", "-P", "!lint"]
    if maven is None or subprocess.run([maven, *words], cwd=root).returncode != 0:
        raise SystemExit("rankone: the engine did not build; that needs JDK 17 or later and Maven")
    return root / "cli" / "target" / "staging" / "rankone" / "rankone"


def copy_engine(target: Path) -> None:
    built = HERE / "engine"
    if not built.is_dir():
        if not (HERE.parent / "rankone").is_file():
            raise SystemExit("rankone: install from a wheel, a source archive or a whole checkout")
        built = build_engine(HERE.parent)
    shutil.rmtree(target, ignore_errors=True)
    shutil.copytree(built, target, ignore=shutil.ignore_patterns("classes.jsa*", "docs", "stamp"))


class Build(build_py):
    editable_mode = False

    def run(self) -> None:
        super().run()
        copy_engine(Path(HERE / "src" if self.editable_mode else self.build_lib) / "rankone" / "engine")


class SourceArchive(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        copy_engine(Path(base_dir) / "engine")


setup(cmdclass={"build_py": Build, "sdist": SourceArchive})
