"""The workflows that `monep init` writes, against their published schemas, and their own commands run here."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from desk import event, git, whole_life

GITHUB, GITLAB = ".github/workflows/archive.yml", ".gitlab-ci.yml"


def run(desk, commands):
    environment = os.environ | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "GITHUB_STEP_SUMMARY": "summary.md",
        "CI_PAGES_URL": "https://archive.example",
        "CI_DEFAULT_BRANCH": "main",
        "CI_SERVER_FQDN": "archive.example",
        "CI_PROJECT_PATH": "desk",
        "LOCK_TOKEN": "token",
        "GITLAB_USER_NAME": "Desk",
        "GITLAB_USER_EMAIL": "desk@example.org",
    }
    return subprocess.run(["bash", "-ec", commands], cwd=desk.root, env=environment, capture_output=True, text=True)


def commands(desk, file, job):
    """All but the installation."""
    workflow = yaml.safe_load(desk.read(file))
    if file == GITLAB:
        return "\n".join(workflow[job]["script"])
    return "\n".join(
        step["run"] for step in workflow["jobs"][job]["steps"] if "run" in step and step["name"] != "Install"
    )


@pytest.mark.parametrize(("file", "schema"), [(GITHUB, "github-workflows"), (GITLAB, "gitlab-ci")])
def test_a_workflow_follows_its_published_schema(desk, file, schema):
    done = run(desk, f"check-jsonschema --builtin-schema vendor.{schema} {file}")
    assert done.returncode == 0, done.stdout


def test_only_the_lock_job_may_write_to_the_repository_and_it_runs_no_code_from_it(desk):
    workflow = yaml.safe_load(desk.read(GITHUB))
    assert workflow["permissions"] == {}
    assert [name for name, job in workflow["jobs"].items() if job["permissions"].get("contents") == "write"] == ["lock"]
    assert {line.split()[0] for line in commands(desk, GITHUB, "lock").splitlines()} == {"git"}


def test_a_faulty_line_is_annotated(desk):
    desk.write(event(currency="euro cents"))
    github, gitlab = (run(desk, commands(desk, file, "review")) for file in (GITHUB, GITLAB))
    assert (github.returncode, gitlab.returncode) == (1, 1)
    assert github.stdout.startswith("::error file=events/event.yaml,line=3::currency:")
    (issue,) = json.loads(desk.read("code-quality.json"))
    assert issue["location"] == {"path": "events/event.yaml", "lines": {"begin": 3}}


@pytest.mark.parametrize("file", [GITHUB, GITLAB])
def test_the_reviewer_gets_the_figures_and_the_pdfs_of_the_new_notices(desk, file):
    desk.write(whole_life(notices=whole_life()["notices"][:2]))
    desk.ok("lock")
    desk.write(whole_life())
    done = run(desk, commands(desk, file, "review"))
    assert done.returncode == 0, done.stderr
    assert [path.name for path in desk.root.glob("review/*.pdf")] == ["2026-003.pdf"]
    assert "= 0.80000000" in (desk.read("summary.md") if file == GITHUB else done.stdout)


@pytest.mark.parametrize(("file", "job", "out"), [(GITHUB, "build", "site"), (GITLAB, "pages", "public")])
def test_main_is_built_and_its_lock_pushed_once(desk, tmp_path, file, job, out):
    remote = tmp_path / "remote.git"
    desk.write(event())
    git(tmp_path, "init", "--bare", "-b", "main", remote)
    git(remote, "config", "receive.advertisePushOptions", "true")
    git(desk.root, "init", "-b", "main")
    git(desk.root, "config", f"url.{remote}.insteadOf", "https://lock:token@archive.example/desk.git")
    git(desk.root, "remote", "add", "origin", remote)
    git(desk.root, "add", ".")
    git(desk.root, "commit", "-m", "Add an event")
    git(desk.root, "push", "origin", "main")
    for name in job, "lock", job, "lock":
        done = run(desk, commands(desk, file, name))
        assert done.returncode == 0, done.stderr
    assert (desk.root / out / "notices/2026-001/2026-001.pdf").is_file()
    assert "2026-001 action.subscription_price = 8" in git(remote, "show", "main:events/published.lock")
    assert git(remote, "log", "--format=%s").splitlines() == ["Lock the published notices", "Add an event"]
    assert git(desk.root, "status", "--porcelain") == ""
