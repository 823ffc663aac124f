"""A built wheel, and an install straight from git, must each work from outside the checkout."""

import os
import re
import subprocess
import sys
import tempfile
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SHIPPED = ("como", "layouts", "callbacks", "templates", "assets")


def run(*command: object, folder: Path = ROOT) -> str:
    done = subprocess.run(
        [str(part) for part in command], cwd=folder, stdout=subprocess.PIPE, text=True, check=True
    )
    return done.stdout


def install(source: str, folder: Path) -> Path:
    """Into a new environment, which borrows only the dependencies from this one."""
    run(sys.executable, "-m", "venv", "--without-pip", folder / "env")
    python = folder / "env" / "bin" / "python"
    run(sys.executable, "-m", "pip", "--python", python, "install", "--quiet", "--no-deps", source)
    find = "import sysconfig; print(sysconfig.get_path('purelib'))"
    theirs, ours = (Path(run(each, "-c", find).strip()) for each in (python, sys.executable))
    # A folder named in a .pth file is not searched for more of them, so the checkout stays unseen.
    (theirs / "dependencies.pth").write_text(str(ours))
    tracked = run("git", "ls-files", *SHIPPED).splitlines()
    if missing := [
        each for each in tracked if not (theirs / "como" / each.removeprefix("como/")).exists()
    ]:
        sys.exit(f"Not installed from {source}: {missing}. List them in pyproject.toml.")
    return python.with_name("como")


def check(source: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        command = install(source, folder)
        run(command, "new", "--country", "Senegal", "--out", "book.xlsx", folder=folder)
        rows = run(command, "run", "book.xlsx", "--solver", "fixed", folder=folder).splitlines()
        if len(rows) != 366:
            sys.exit(f"{source} gave {len(rows)} lines of results.")
        # As a modeller would: the docs' example of a sweep, copied into a script.
        blocks = re.findall(
            r"```python\n(.*?)```",
            (ROOT / "docs" / "python.md").read_text(encoding="utf-8"),
            re.DOTALL,
        )
        (folder / "sweep.py").write_text(next(each for each in blocks if "como.sweep" in each))
        if "reduction_percent" not in run(command.with_name("python"), "sweep.py", folder=folder):
            sys.exit(f"{source} did not run the docs' sweep.")
        environment = os.environ | {"COMO_DATA_DIR": name}
        with subprocess.Popen(
            [command, "serve", "--port", "0"],
            cwd=folder,
            env=environment,
            stderr=subprocess.PIPE,
            text=True,
        ) as server:
            try:
                assert server.stderr
                address = next(
                    found[0] for line in server.stderr if (found := re.search(r"http://\S+", line))
                )
                for route in ("healthz", "", "_dash-layout", "assets/base.css"):
                    urllib.request.urlopen(address + route, timeout=60).close()
            finally:
                server.terminate()
    print(f"{source.rpartition('/')[2]}: runs a workbook and a sweep, and serves the dashboard")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as wheels:
        run(sys.executable, "-m", "build", "--outdir", wheels)
        with ThreadPoolExecutor() as both:
            list(both.map(check, (str(next(Path(wheels).glob("*.whl"))), f"git+{ROOT.as_uri()}")))
