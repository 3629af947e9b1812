"""monep installed away from its checkout. Its dependencies are borrowed from the tests' own environment."""

import json
import os
import shutil
import site
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from desk import ROOT, as_yaml, event, git

PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check"]
OFFLINE = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation"]


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_the_commands_work_outside_the_checkout(tmp_path, origin):
    source, environment, archive = tmp_path / "source", tmp_path / "environment", tmp_path / "archive"
    ignored = shutil.ignore_patterns(".git", ".venv", ".cache", ".*_cache", ".site.*", "__pycache__")
    shutil.copytree(ROOT, source, ignore=ignored)
    venv.create(environment)
    paths = sysconfig.get_paths("venv", {"base": environment, "platbase": environment})
    Path(paths["purelib"], "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    if origin == "wheel":
        subprocess.run([*PIP, "wheel", *OFFLINE, "-w", tmp_path, source], check=True)
        requirement = next(tmp_path.glob("monep-*.whl"))
    else:
        git(source, "init")
        git(source, "add", ".")
        git(source, "commit", "-m", "Release")
        requirement = f"git+{source.as_uri()}"
    subprocess.run([*PIP, "--python", environment, "install", *OFFLINE, "--ignore-installed", requirement], check=True)
    source.rename(tmp_path / "out of reach")

    def run(program, *arguments, cwd=archive):
        command = [shutil.which(program, path=paths["scripts"]), *arguments]
        done = subprocess.run(command, cwd=cwd, env=apart, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        assert done.returncode == 0, done.stdout
        return done.stdout

    apart = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    assert ("which CI cannot reach" in run("monep", "init", "archive", cwd=tmp_path)) == (origin == "git")
    assert str(environment) in run("python", "-c", "from monep.shipped_files import TEMPLATES; print(TEMPLATES)")
    (archive / "events/event.yaml").write_text(as_yaml(event()), "utf-8")
    assert json.loads(run("monep", "compute", "events/event.yaml", "--json"))["ratio"] == "0.80000000"
    run("monep", "render", "events/event.yaml", "--out", "out")
    run("monep", "build")
    assert (archive / "out/2026-001.pdf").read_bytes() == (archive / "site/notices/2026-001/2026-001.pdf").read_bytes()
    for_ci = (archive / "requirements.txt").read_text().splitlines()[-1]
    assert (archive / for_ci).is_file() if origin == "wheel" else for_ci.startswith(f"monep @ {requirement}@")
