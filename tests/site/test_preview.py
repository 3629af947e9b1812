import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from urllib.request import urlopen

import pytest
from playwright.sync_api import expect

from desk import ANNOUNCEMENT, MONEP, event

PATIENCE = 600  # Only a failing test waits so long.


@contextmanager
def serving(desk, command):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    server = subprocess.Popen([part.format(port) for part in command], cwd=desk.root)
    try:
        for _ in range(10 * PATIENCE):
            with socket.socket() as client:
                if server.poll() is not None or client.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}/"
    finally:
        server.kill()
        server.wait()


@pytest.mark.parametrize(
    "command",
    [[*MONEP, "serve", "--no-pdf", "--port", "{}"], [sys.executable, "-m", "mkdocs", "serve", "-a", "127.0.0.1:{}"]],
    ids=["monep", "mkdocs"],
)
def test_the_preview_shows_drafts_reloads_and_survives_a_half_typed_file(desk, browser, command):
    desk.write(event(notices=None))
    with serving(desk, command) as address, browser.new_context() as context:
        page = context.new_page()

        def shows(selector, text):
            expect(page.locator(selector).first).to_contain_text(text, timeout=1000 * PATIENCE)

        page.goto(f"{address}search/?q=verreries")
        shows("#results", "draft-event-1")
        page.goto(f"{address}events/event/")
        shows(".kicker", "Draft")
        desk.edit("events/event.yaml", "name: Verreries", "name: [Verre")
        shows("[role=alert]", "events/event.yaml:5: this is not valid YAML")
        shows("h1", "Verreries")
        desk.edit("events/event.yaml", "[Verre", "Cristallerie")
        shows("h1", "Cristallerie")
        expect(page.get_by_role("alert")).to_have_count(0)
    assert not desk.site.exists()


def test_the_preview_shows_a_notice_under_embargo_marked(desk):
    desk.turn_on("embargo").write(event(effective="2027-07-19", notices=[ANNOUNCEMENT | {"date": "2027-06-21"}]))
    with serving(desk, [*MONEP, "serve", "--no-pdf", "--port", "{}"]) as address:
        home, notice = (urlopen(address + page, timeout=PATIENCE).read().decode() for page in ("", "notices/2026-001/"))
    assert "Under embargo" in home
    assert "Under embargo: not for release before" in notice
