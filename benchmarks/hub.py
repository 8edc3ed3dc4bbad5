"""Ten students on a real JupyterHub: are their copies separate, and how much memory does each use?

Usage (Linux): python benchmarks/hub.py [CHAPTER [STUDENTS]]
It needs relkit and jupyterhub in one environment, and configurable-http-proxy on the PATH.

The hub runs hub/jupyterhub_config.py on 127.0.0.1. Only the login and the spawner are replaced, so
that no system accounts are needed.
"""

import contextlib
import json
import os
import secrets
import socket
import subprocess
import sys
import tempfile
import time
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import requests
import websocket
from timing import duration, print_table

from relkit_course.files import course_files

CONFIG = Path(__file__).resolve().parent.parent / "hub" / "jupyterhub_config.py"
HOST = "127.0.0.1:8000"
PORTS = (8000, 8001, 8081)  # the proxy, its API and the hub
OVERRIDES = """
load_subconfig({config!r})
c.JupyterHub.authenticator_class = "shared-password"
c.SharedPasswordAuthenticator.user_password = {password!r}
c.Authenticator.allowed_users = {names!r}
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {homes!r}
c.Spawner.args = [*c.Spawner.args, *{extra!r}]
"""


def wait_for(ready: Callable[[], object], what: str, seconds: float = 300) -> None:
    deadline = time.monotonic() + seconds
    while not ready():
        if time.monotonic() > deadline:
            raise SystemExit(f"Gave up waiting for {what}.")
        time.sleep(0.5)


def require(holds: bool, claim: str) -> None:
    if not holds:
        raise SystemExit(f"Not true: {claim}.")


@contextlib.contextmanager
def running_hub(folder: Path, names: list[str], password: str) -> Iterator[psutil.Process]:
    for port in PORTS:
        try:
            socket.create_server(("127.0.0.1", port)).close()
        except OSError:
            raise SystemExit(f"Port {port} is in use. Run this where no hub is running.") from None
    overrides = OVERRIDES.format(
        config=str(CONFIG),
        password=password,
        names=set(names),
        homes=str(folder / "{username}"),
        extra=["--allow-root"] if os.geteuid() == 0 else [],
    )
    (folder / "benchmark_config.py").write_text(overrides, encoding="utf-8")
    log = folder / "hub.log"
    with log.open("wb") as output:
        command = [sys.executable, "-m", "jupyterhub", "-f", "benchmark_config.py"]
        hub = psutil.Popen(command, cwd=folder, stdout=output, stderr=subprocess.STDOUT)
    try:
        wait_for(lambda: hub.poll() is not None or b"is now running" in log.read_bytes(), "the hub")
        require(hub.poll() is None, "the hub starts")
        yield hub
        require(b"not recognized" not in log.read_bytes(), "every option is recognised")
    except BaseException:
        print(log.read_text(errors="replace")[-4000:], file=sys.stderr)
        raise
    finally:
        if hub.poll() is None:
            started = [hub, *hub.children(recursive=True)]
            hub.terminate()
            for process in psutil.wait_procs(started, timeout=30)[1]:
                with contextlib.suppress(psutil.NoSuchProcess):
                    process.kill()


class Student:
    """Does what a student's browser would, through the same public address."""

    def __init__(self, name: str) -> None:
        self.name, self.base = name, f"/user/{name}"
        self.browser = requests.Session()
        self.browser.trust_env = False  # A proxy in the environment must not see this traffic.

    def request(self, method: str, path: str, **options: object) -> requests.Response:
        cookies = [c for c in self.browser.cookies if c.name == "_xsrf" and path.startswith(c.path)]
        headers = {"X-XSRFToken": cookies[0].value} if cookies else {}
        url = f"http://{HOST}{path}"
        return self.browser.request(method, url, headers=headers, timeout=300, **options)

    def api(self, method: str, path: str, body: object = None) -> dict:
        response = self.request(method, f"{self.base}/api/{path}", json=body)
        response.raise_for_status()
        return response.json()

    def log_in(self, password: str) -> None:
        self.request("GET", "/hub/login")
        form = {"username": self.name, "password": password}
        self.request("POST", "/hub/login", data=form).raise_for_status()
        self.wait_for_first_notebook()

    def wait_for_first_notebook(self) -> None:
        wait_for(lambda: "/lab/tree/" in self.request("GET", "/hub/spawn").url, self.name)

    def restart_server(self) -> None:
        self.request("GET", "/hub/home")
        server = f"/hub/api/users/{self.name}/server"
        wait_for(lambda: self.request("DELETE", server).status_code == 204, "a server to stop")
        self.wait_for_first_notebook()

    def run_and_sign(self, path: str) -> None:
        """Run every cell of a chapter, leave its kernel alive, and save a change to it."""
        notebook = self.api("GET", f"contents/{path}")["content"]
        session = {"path": path, "type": "notebook", "kernel": {"name": "python3"}}
        kernel = self.api("POST", "sessions", session)["kernel"]["id"]
        cookies = [c for c in self.browser.cookies if f"{self.base}/".startswith(c.path)]
        channel = websocket.create_connection(
            f"ws://{HOST}{self.base}/api/kernels/{kernel}/channels",
            cookie="; ".join(f"{cookie.name}={cookie.value}" for cookie in cookies),
            http_no_proxy=["127.0.0.1"],
            timeout=600,
        )
        with contextlib.closing(channel):
            for cell in notebook["cells"]:
                if cell["cell_type"] == "code":
                    execute(channel, cell["source"])
        notebook["metadata"]["signed"] = self.name
        self.api("PUT", f"contents/{path}", {"type": "notebook", "content": notebook})

    def signature(self, path: str) -> str:
        return self.api("GET", f"contents/{path}")["content"]["metadata"].get("signed")


def execute(channel: websocket.WebSocket, code: str) -> None:
    header = {"msg_id": uuid.uuid4().hex, "msg_type": "execute_request", "version": "5.3"}
    message = {"header": header, "parent_header": {}, "metadata": {}, "channel": "shell"}
    channel.send(json.dumps(message | {"content": {"code": code, "silent": False}}))
    while True:
        frame = channel.recv()
        reply = json.loads(frame) if isinstance(frame, str) else {}  # Pictures come as bytes.
        if reply.get("msg_type") == "execute_reply":
            require(reply["content"]["status"] == "ok", f"this runs: {code}\n{reply['content']}")
            return


def megabytes(processes: list[psutil.Process]) -> tuple[float, float]:
    """PSS, which splits each shared page among its users, and RSS, which counts it for each."""
    memory = [process.memory_full_info() for process in processes]
    return sum(each.pss for each in memory) / 1e6, sum(each.rss for each in memory) / 1e6


def main(chapter: int = 8, count: int = 10) -> None:
    [path] = [f.as_posix() for f in course_files() if f.match(f"notebooks/{chapter:02d}_*.ipynb")]
    students = [Student(f"student{number}") for number in range(count)]
    password = secrets.token_urlsafe()
    with (
        tempfile.TemporaryDirectory() as scratch,
        running_hub(Path(scratch), [student.name for student in students], password) as hub,
        ThreadPoolExecutor(count) as pool,
    ):
        infrastructure = [hub, *hub.children(recursive=True)]

        def together(step: str, work: Callable[[Student], None]) -> list[str]:
            print(f"{step}...", file=sys.stderr)
            start = time.perf_counter()
            list(pool.map(work, students))
            elapsed = time.perf_counter() - start
            theirs = [p for p in hub.children(recursive=True) if p not in infrastructure]
            return [step, duration(elapsed), *(f"{mb / count:.0f} MB" for mb in megabytes(theirs))]

        rows = [
            together("log in and start JupyterLab", lambda student: student.log_in(password)),
            together(f"run chapter {chapter}", lambda student: student.run_and_sign(path)),
        ]
        hub_memory = megabytes(infrastructure)[1]
        copy = Path(scratch, students[0].name, "relkit-course")
        disk = sum(file.stat().st_size for file in copy.rglob("*") if file.is_file()) / 1e6
        students[0].restart_server()
        for student, neighbour in zip(students, [*students[1:], students[0]], strict=True):
            require(student.signature(path) == student.name, f"{student.name} keeps their own copy")
            reply = student.request("GET", f"{neighbour.base}/api/contents/{path}")
            require(reply.status_code == 403, f"{student.name} is refused by another's server")
    print_table((f"{count} students at once", "time", "PSS each", "RSS each"), rows)
    print(f"\nHub and proxy: {hub_memory:.0f} MB RSS. One copy on disk: {disk:.0f} MB.")
    print("Each student has their own copy, and a restart of the server keeps it.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
