"""Cross-compiles the library and the command with Zig's Clang."""

import os
import shlex
import subprocess
import sys

from .platforms import ROOT, SOURCES, WORK, Platform
from .sources import zig_folder

_TOOLS = WORK / "tools"


def _write_tool(name: str, *words: str) -> None:
    """CMake wants each tool as one program."""
    script = f'#!/bin/sh\nexec {shlex.join([str(zig_folder() / "zig"), *words])} "$@"\n'
    path = _TOOLS / name
    if not path.exists() or path.read_text() != script:
        _TOOLS.mkdir(exist_ok=True)
        path.write_text(script)
        path.chmod(0o755)


def build(platform: Platform, *, with_tests: bool) -> None:
    for tool in ("ar", "ranlib"):
        _write_tool(tool, tool)
    for tool in ("cc", "c++"):
        _write_tool(f"{platform.target}-{tool}", tool, "-target", platform.target)
    settings = {
        "CMAKE_TOOLCHAIN_FILE": ROOT / "cmake" / "portable" / "toolchain.cmake",
        "CMAKE_BUILD_TYPE": "Release",
        "HULLKIT_PORTABLE": "ON",
        "HULLKIT_SOURCES": SOURCES,
        "HULLKIT_TARGET": platform.target,
        "HULLKIT_TOOLS": _TOOLS,
    }
    folder = str(platform.folder)
    definitions = [f"-D{name}={value}" for name, value in settings.items()]
    configure = ["cmake", "-S", str(ROOT), "-B", folder, "-G", "Ninja", "--no-warn-unused-cli"]
    subprocess.run([*configure, *definitions], check=True, stdout=subprocess.DEVNULL)
    targets = ["hullkit_ogr", "ogrhull", *(["core_test"] if with_tests else [])]
    make = ["cmake", "--build", folder, "--parallel", str(os.cpu_count()), "--target", *targets]
    subprocess.run(make, check=True, stdout=sys.stderr)
