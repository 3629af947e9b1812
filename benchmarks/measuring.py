"""The time and memory of a command, and the bytes of a search in Chromium."""

import functools
import http.server
import os
import shutil
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import psutil
from playwright.sync_api import sync_playwright


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # The peak of the resident memory of all its processes together; shared pages count in each.


def cost(command: Sequence[str], folder: Path, memory: bool = False) -> Cost:
    peak, start = 0, time.perf_counter()
    with tempfile.TemporaryFile() as log:
        environment = os.environ | {"NO_MKDOCS_2_WARNING": "1"}
        process = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log, env=environment)
        while memory and process.poll() is None:
            with suppress(psutil.Error):
                parent = psutil.Process(process.pid)
                peak = max(peak, sum(each.memory_info().rss for each in (parent, *parent.children(recursive=True))))
            time.sleep(0.1)
        if process.wait():
            log.seek(0)
            raise RuntimeError(f"{' '.join(command)} failed:\n{log.read().decode()[-3000:]}")
    return Cost(time.perf_counter() - start, peak / 10**6)


def search_bytes(site: Path, query: str) -> int:
    """From an empty browser cache to the first screen of results, with the page itself and no compression."""
    sent = []

    class Counting(http.server.SimpleHTTPRequestHandler):
        def send_header(self, keyword: str, value: str) -> None:
            if keyword == "Content-Length":
                sent.append(int(value))
            super().send_header(keyword, value)

        def log_message(self, format: str, *args: Any) -> None:
            pass

    handler = functools.partial(Counting, directory=str(site))
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server, sync_playwright() as playwright:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        path = os.environ.get("CHROMIUM") or shutil.which("chromium")
        page = playwright.chromium.launch(executable_path=path).new_page()
        page.goto(f"http://127.0.0.1:{server.server_port}/search/?q={query}")
        page.wait_for_selector("#search-status:has-text('Results')")
        server.shutdown()
    return sum(sent)
