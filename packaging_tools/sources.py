"""The sources and licences of what is built into a portable library. All come from packages."""

import importlib.util
import shutil
import subprocess
from pathlib import Path

from .platforms import SOURCES, WORK

_SUITE = "bookworm"
"""The Debian release whose sources are used, whichever one this machine runs."""
_COMPILED = ["highway", "proj", "simdjson", "uchardet", "utf8proc"]
_HEADERS = {"boost": "libboost-dev", "fast_float": "libfast-float-dev", "tsl": "robin-map-dev"}


def zig_folder() -> Path:
    spec = importlib.util.find_spec("ziglang")
    if spec is None or spec.origin is None:
        raise SystemExit("Zig is missing. scripts/dist installs it.")
    return Path(spec.origin).parent


def _output_of(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def _apt_for_sources() -> list[str]:
    """apt-get with lists of its own, from this machine's mirror, so that no setting is changed."""
    query = ["apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian"]
    mirrors = _output_of(*query).split()
    if not mirrors:
        raise SystemExit("apt knows no mirror of Debian. Run apt-get update, on Debian.")
    folder = WORK / "apt"
    (folder / "lists" / "partial").mkdir(parents=True, exist_ok=True)
    (folder / "sources.list").write_text(f"deb-src {mirrors[0]} {_SUITE} main\n")
    settings = {
        "Dir::Etc::SourceList": folder / "sources.list",
        "Dir::Etc::SourceParts": "-",
        "Dir::State::Lists": folder / "lists",
        "Dir::Cache": folder,
        "APT::Sandbox::User": "root",
    }
    return ["apt-get", "-qq", *(f"-o{name}={value}" for name, value in settings.items())]


def fetch_sources() -> None:
    missing = [name for name in _COMPILED if not (SOURCES / name).is_dir()]
    if missing:
        apt = _apt_for_sources()
        subprocess.run([*apt, "update"], check=True)
        for name in missing:
            folder = WORK / "download"
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            subprocess.run([*apt, "source", name], check=True, cwd=folder)
            SOURCES.mkdir(exist_ok=True)
            next(path for path in folder.iterdir() if path.is_dir()).rename(SOURCES / name)
    # Linked one by one, since the rest of /usr/include is for this machine alone.
    (SOURCES / "headers").mkdir(exist_ok=True)
    for name in _HEADERS:
        if not (link := SOURCES / "headers" / name).is_symlink():
            link.symlink_to(Path("/usr/include", name))


def licences() -> dict[str, Path]:
    """The files to ship, by the name that each gets."""
    boost = _output_of("dpkg-query", "--search", "/usr/include/boost/version.hpp").split(":")[0]
    zig = zig_folder()
    return {
        **{name: SOURCES / name / "debian" / "copyright" for name in _COMPILED},
        **{
            name: Path("/usr/share/doc", boost if name == "boost" else package, "copyright")
            for name, package in _HEADERS.items()
        },
        # Debian's files only refer to these two.
        "Apache-2.0": Path("/usr/share/common-licenses/Apache-2.0"),
        "uchardet-MPL-1.1": SOURCES / "uchardet" / "COPYING",
        **{
            name: zig / "lib" / name / "LICENSE.TXT"
            for name in ("libcxx", "libcxxabi", "libunwind")
        },
        "mingw-w64": zig / "lib" / "libc" / "mingw" / "COPYING",
        "zig": zig / "LICENSE",
    }
