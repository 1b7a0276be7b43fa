"""A simulated student, who sends the class server the messages that JupyterLab would."""

import json
import threading
import time
from contextlib import suppress
from typing import Any

import requests
import websocket
from jupyter_client.session import Session
from jupyter_server.services.kernels.connection import base as protocol

HUB = "127.0.0.1:8000"
PATIENCE = 600  # seconds, for any one answer


class Student:
    """One person's browser, with its cookies."""

    def __init__(self, name: str, password: str) -> None:
        self.name, self.password = name, password
        self.browser = requests.Session()
        self.browser.trust_env = False  # no proxy

    def send_password(self, follow: bool = True) -> requests.Response:
        """Fill in the login page, and ``follow`` where it leads."""
        self.browser.cookies.clear()
        page = f"http://{HUB}/hub/login"
        xsrf = self.browser.get(page, timeout=PATIENCE).cookies["_xsrf"]
        form = {"username": self.name, "password": self.password, "_xsrf": xsrf}
        return self.browser.post(page, form, timeout=PATIENCE, allow_redirects=follow)

    def log_in(self) -> str:
        """Log in, and wait for one's own JupyterLab. Returns the address that one lands on."""
        page = self.send_password()
        while page.ok and "/hub/spawn-pending/" in page.url:
            time.sleep(1)
            page = self.browser.get(page.url, timeout=PATIENCE)
        page.raise_for_status()
        return page.url

    def ask(self, path: str, method: str = "GET", /, **body: Any) -> Any:
        """Call the API of one's own JupyterLab."""
        place = f"/user/{self.name}/"
        answer = self.browser.request(
            method,
            f"http://{HUB}{place}api/{path}",
            json=body or None,
            headers={"X-XSRFToken": self.browser.cookies.get("_xsrf", path=place) or ""},
            timeout=PATIENCE,
        )
        answer.raise_for_status()
        return answer.json()


class Notebook:
    """An open notebook, and its kernel."""

    def __init__(self, student: Student, path: str) -> None:
        self.cells = student.ask(f"contents/{path}")["content"]["cells"]
        session = student.ask("sessions", "POST", path=path, type="notebook", kernel={})
        self._session = Session()
        self._slider: dict[str, Any] = {}
        address = f"{HUB}/user/{student.name}/api/kernels/{session['kernel']['id']}/channels"
        request = student.browser.prepare_request(requests.Request("GET", f"http://{address}"))
        self._socket = websocket.create_connection(
            f"ws://{address}?session_id={self._session.session}",
            cookie=request.headers["Cookie"],
            subprotocols=["v1.kernel.websocket.jupyter.org"],
            http_no_proxy=["127.0.0.1"],
            timeout=PATIENCE,
        )
        threading.Thread(target=self._stay_connected, daemon=True).start()

    def _stay_connected(self) -> None:
        """Send the pongs that a browser would. The server closes a socket after 90 s with none."""
        with suppress(websocket.WebSocketException, OSError):
            while True:
                time.sleep(20)
                self._socket.pong()

    def run(self, code: str) -> str:
        """Run a cell. Returns what it printed, or else the name of its error."""
        replies = self._exchange("execute_request", code=code, silent=False, stop_on_error=False)
        for content in replies:
            state = content.get("data", {}).get("state", {})
            if state.get("_model_name") == "FloatSliderModel" and not self._slider:
                self._slider = {**state, "id": content["comm_id"]}
        errors = [content["ename"] for content in replies if "traceback" in content]
        return str(errors[0] if errors else "".join(x.get("text", "") for x in replies).strip())

    def run_all(self) -> None:
        """Run every cell, and stop at an error."""
        for cell in self.cells:
            if cell["cell_type"] == "code":
                printed = self.run(cell["source"])
                assert not printed.endswith("Error"), f"{printed} in\n{cell['source']}"

    def move_slider(self) -> float:
        """Move the notebook's first slider a step, or back. Returns the seconds to the picture."""
        slider, began = self._slider, time.monotonic()
        if slider["value"] + slider["step"] > slider["max"]:
            slider["step"] *= -1
        slider["value"] += slider["step"]
        slider["step"] *= -1  # far from its start, a slider may no longer change the picture
        change = {"method": "update", "state": {"value": slider["value"]}, "buffer_paths": []}
        replies = self._exchange("comm_msg", comm_id=slider["id"], data=change)
        (picture,) = [content for content in replies if content["holds a picture"]]
        return float(picture["came at"]) - began

    def wait_for_restart(self) -> None:
        """Wait until the server says that it has replaced a kernel that died."""
        while self._receive()[1].get("execution_state") != "restarting":
            pass

    def _exchange(self, kind: str, **content: Any) -> list[dict[str, Any]]:
        """Send one message, and gather what the kernel says until it has done with it."""
        message = self._session.msg(kind, content)
        self._socket.send_binary(
            protocol.serialize_msg_to_ws_v1(message, "shell", self._session.pack)
        )
        replies: list[dict[str, Any]] = []
        while not replies or replies[-1].get("execution_state") != "idle":
            parent, reply = self._receive()
            if parent == message["msg_id"]:
                replies.append(reply)
        return replies

    def _receive(self) -> tuple[str, dict[str, Any]]:
        """The next message: the id of the one that it answers, and its content."""
        _, (_, parent, _, content, *buffers) = protocol.deserialize_msg_from_ws_v1(
            self._socket.recv()
        )
        picture = any(buffer.startswith(b"data:image/png") for buffer in buffers)
        facts = {"holds a picture": picture, "came at": time.monotonic()}
        return json.loads(parent).get("msg_id", ""), json.loads(content) | facts
