"""The built package, installed in an empty environment and run away from the checkout."""

import os
import site
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def run(*command, cwd):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_init_and_grade_work_from_a_wheel(tmp_path):
    # The wheel is built from the source archive, so that one is shown to be complete too.
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, ROOT, cwd=tmp_path)
    (wheel,) = tmp_path.glob("followpos_grader-*.whl")
    home = tmp_path / "env"
    venv.create(home)
    scripts = home / ("Scripts" if os.name == "nt" else "bin")
    pip = (sys.executable, "-m", "pip", "--python", home)
    run(*pip, "install", "--no-index", "--no-deps", "--no-compile", wheel, cwd=tmp_path)
    # The dependencies are borrowed, to need no network. A folder named in a `.pth` file has its
    # own `.pth` files ignored, so an editable install of the checkout stays out of sight.
    packages = Path(sysconfig.get_path("purelib", vars={"base": str(home)}))
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()))

    where = run(scripts / "python", "-c", "import grader; print(grader.__file__)", cwd=tmp_path)
    assert Path(where.strip()).is_relative_to(home)
    advice = run(scripts / "grader", "init", "course", cwd=tmp_path).splitlines()[-1].split()
    printed = run(scripts / "grader", *advice[1:], "--locale", "es", cwd=tmp_path)
    assert "Calificadas: 29." in printed
    report = tmp_path / "reports" / "tree-method"
    assert "Informe del grupo" in (report / "index.html").read_text(encoding="utf-8")
    assert "<svg" in (report / "students" / "s002.html").read_text(encoding="utf-8")
    written = sorted(path.name for path in (tmp_path / "course" / "exercises").glob("*.yaml"))
    assert written == sorted(path.name for path in ROOT.glob("exercises/*.yaml"))
