"""The example buildings that ship with the package."""

from pathlib import Path

from zilzal._core.errors import InputError, Problem
from zilzal._core.text import message, suggest
from zilzal._formats.files import write_atomically

STARTER = "starter"


def examples() -> dict[str, Path]:
    package = Path(__file__).resolve().parents[1]
    # A wheel carries them inside the package; a checkout keeps them at its root.
    folder = package / "_examples" if (package / "_examples").is_dir() else package.parents[1] / "examples"
    return {path.stem: path for path in sorted(folder.glob("*.yaml"))}


def write_example(path: Path, name: str) -> None:
    known = examples()
    if (source := known.get(name.lower().removesuffix(".yaml"))) is None:
        raise InputError(Problem(message("There is no example named '{name}'.", name=name), suggest(name, known)))
    if path.exists():
        raise InputError(
            Problem(message("The file exists already."), message("Choose another name, or delete it."), file=str(path))
        )
    write_atomically(path, source.read_bytes())
