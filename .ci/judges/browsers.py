"""Drives headless Chromium (DevTools over a pipe) and Firefox (Marionette) on local files."""

import base64
import json
import os
import socket
import subprocess
import tempfile
import time
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

CHROMIUM_FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-sync",
    "--disable-background-networking",
    "--disable-component-update",
    "--remote-debugging-pipe",
]
FIREFOX_PREFERENCES = {
    "marionette.port": 0,  # Any free one.
    "network.dns.disabled": True,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
}
# For each key, its code in Chromium and its character in WebDriver.
KEYS = {
    "Enter": (13, "\ue006"),
    "End": (35, "\ue010"),
    "ArrowLeft": (37, "\ue012"),
    "ArrowUp": (38, "\ue013"),
    "ArrowRight": (39, "\ue014"),
    "ArrowDown": (40, "\ue015"),
}


class Browser(ABC):
    @abstractmethod
    def open(self, page: Path, width: int = 1280, height: int = 800) -> None: ...

    @abstractmethod
    def run(self, script: str) -> Any:
        """What `script`, the body of a function, returns in the page."""

    @abstractmethod
    def press(self, key: str) -> None: ...

    @abstractmethod
    def screenshot(self) -> bytes: ...


class Chromium(Browser):
    def __init__(self, commands: BinaryIO, replies: BinaryIO) -> None:
        self.commands, self.replies, self.unread = commands, replies, b""
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        self.call("Page.enable")

    def receive(self) -> Any:
        while b"\0" not in self.unread:
            chunk = self.replies.read(1 << 16)
            assert chunk, "Chromium has stopped"
            self.unread += chunk
        message, self.unread = self.unread.split(b"\0", 1)
        return json.loads(message)

    def call(self, method: str, **params: Any) -> Any:
        message = {"id": 1, "method": method, "params": params, **self.session}
        self.commands.write(json.dumps(message).encode() + b"\0")
        self.commands.flush()
        while "id" not in (reply := self.receive()):
            pass
        assert "result" in reply, reply
        return reply["result"]

    def open(self, page: Path, width: int = 1280, height: int = 800) -> None:
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.call("Emulation.setDeviceMetricsOverride", **size)
        self.call("Page.navigate", url=page.resolve().as_uri())
        while self.run("return document.readyState") != "complete":
            time.sleep(0.02)

    def run(self, script: str) -> Any:
        expression = f"(() => {{ {script} }})()"
        reply = self.call("Runtime.evaluate", expression=expression, returnByValue=True)
        assert "exceptionDetails" not in reply, reply
        return reply["result"].get("value")

    def press(self, key: str) -> None:
        event = {"key": key, "windowsVirtualKeyCode": KEYS[key][0]}
        text = "\r" if key == "Enter" else ""
        self.call("Input.dispatchKeyEvent", type="keyDown", text=text, **event)
        self.call("Input.dispatchKeyEvent", type="keyUp", **event)

    def screenshot(self) -> bytes:
        return base64.b64decode(self.call("Page.captureScreenshot")["data"])


class Firefox(Browser):
    def __init__(self, connection: socket.socket) -> None:
        self.connection, self.replies = connection, connection.makefile("rb")
        self.receive()
        self.call("WebDriver:NewSession")

    def receive(self) -> Any:
        length = b""
        while (byte := self.replies.read(1)) != b":":
            assert byte, "Firefox has stopped"
            length += byte
        return json.loads(self.replies.read(int(length)))

    def call(self, command: str, **params: Any) -> Any:
        message = json.dumps([0, 1, command, params]).encode()
        self.connection.sendall(b"%d:%s" % (len(message), message))
        _, _, error, result = self.receive()
        assert error is None, error
        return result

    def open(self, page: Path, width: int = 1280, height: int = 800) -> None:
        self.call("WebDriver:SetWindowRect", width=width, height=height)
        self.call("WebDriver:Navigate", url=page.resolve().as_uri())

    def run(self, script: str) -> Any:
        return self.call("WebDriver:ExecuteScript", script=script, args=[])["value"]

    def press(self, key: str) -> None:
        strokes = [{"type": kind, "value": KEYS[key][1]} for kind in ("keyDown", "keyUp")]
        keyboard = {"type": "key", "id": "keyboard", "actions": strokes}
        self.call("WebDriver:PerformActions", actions=[keyboard])

    def screenshot(self) -> bytes:
        return base64.b64decode(self.call("WebDriver:TakeScreenshot", full=False)["value"])


@contextmanager
def running(command: list[str], **options: Any) -> Iterator["subprocess.Popen[bytes]"]:
    process = subprocess.Popen(command, stderr=subprocess.DEVNULL, **options)
    try:
        yield process
    finally:
        process.terminate()
        process.wait()


@contextmanager
def chromium() -> Iterator[Browser]:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        # Chromium reads its commands from descriptor 3 and answers on 4.
        command = ["sh", "-c", 'exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null', "chromium"]
        command += [*CHROMIUM_FLAGS, f"--user-data-dir={profile}"]
        command += ["--no-sandbox"] if os.geteuid() == 0 else []
        with running(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as process:
            pipes: list[Any] = [process.stdin, process.stdout]
            yield Chromium(*pipes)


@contextmanager
def firefox() -> Iterator[Browser]:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        Path(profile, "user.js").write_text(
            "".join(f'user_pref("{k}", {json.dumps(v)});\n' for k, v in FIREFOX_PREFERENCES.items())
        )
        command = ["firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", profile]
        with running(
            command, stdout=subprocess.DEVNULL, env={**os.environ, "HOME": profile}
        ) as own:
            port = Path(profile, "MarionetteActivePort")
            deadline = time.monotonic() + 300
            while not (port.exists() and port.read_text()):
                assert own.poll() is None and time.monotonic() < deadline, "Firefox did not start"
                time.sleep(0.1)
            with socket.create_connection(("127.0.0.1", int(port.read_text())), 300) as connection:
                yield Firefox(connection)
