"""The systems for which hullkit is built, and where things go."""

from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
DIST = ROOT / "dist"
WORK = ROOT / "build" / "portable"
SOURCES = WORK / "sources"


@dataclass(frozen=True)
class Platform:
    name: str
    """As `hullkit._native.platform_name` gives it."""
    target: str
    """Zig's name for it, with the oldest C library or macOS that it runs on."""
    wheel_tag: str

    @property
    def system(self) -> str:
        return self.name.partition("-")[0]

    @property
    def folder(self) -> Path:
        return WORK / self.name

    @property
    def library(self) -> Path:
        names = {"linux": "libhullkit.so", "macos": "libhullkit.dylib", "windows": "hullkit.dll"}
        return self.folder / "lib" / names[self.system]

    @property
    def command(self) -> Path:
        return self.folder / "bin" / ("ogrhull.exe" if self.system == "windows" else "ogrhull")


PLATFORMS = {
    platform.name: platform
    for platform in (
        Platform("linux-x86_64", "x86_64-linux-gnu.2.17", "manylinux_2_17_x86_64"),
        Platform("linux-aarch64", "aarch64-linux-gnu.2.17", "manylinux_2_17_aarch64"),
        Platform("windows-x86_64", "x86_64-windows-gnu", "win_amd64"),
        Platform("macos-arm64", "aarch64-macos.11.0", "macosx_11_0_arm64"),
        Platform("macos-x86_64", "x86_64-macos.11.0", "macosx_11_0_x86_64"),
    )
}
