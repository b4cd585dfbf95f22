from importlib.resources import files
from pathlib import Path

FAMILY = "IBM Plex Sans Arabic"


def font_files() -> dict[int, Path]:
    """By weight."""
    folder = Path(str(files("fontpkg_ibm_plex_sans_arabic"))) / "files"
    return {400: folder / "IBMPlexSansArabic-Regular.ttf", 600: folder / "IBMPlexSansArabic-SemiBold.ttf"}
