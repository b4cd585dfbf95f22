"""Tables as Python literals, a row to a line. Text goes through `repr`, so a name can never become code."""

from collections.abc import Mapping

_WIDTH = 120
_NOTES = {
    "motions": "whether the floors can move along x, along y, and twist",
    "floors": "storey, level, centre of mass x and y, mass, rotational inertia",
    "leaning": "for P-delta, by storey: the weight carried, its centre x and y, its radius of gyration",
    "springs": "by storey: stiffness along x and y",
    "strengths": "by storey: strength along x and y, hardening",
    "nodes": "floor (0 is the ground), x, y",
    "sections": "E, G, A, J, major I, minor I, major and minor shear area; all after cracking",
    "members": "name, nodes, section, direction of its depth, rigid length at each end, release at each end",
    "arms": "pairs of nodes that move as one body",
    "ties": "two nodes (None is the ground) that lift alike at a point, or turn alike about an axis",
    "grips": "a node, and the grid lines at which it holds the edge of a meshed wall",
    "lines": "the vertical grid lines of meshed walls: x, y",
    "panels": "meshed walls; sections a, b... are thickness, E along, E upward, Poisson's ratio, G",
    "strips": "a wall's bending where it holds another's lintel: storeys, grid line, levels, direction, EI",
    "hinges": "member, end, direction (1 to 6: N, V, minor V, T, minor M, M), force under gravity, strength + and -",
    "cases": "Fx, Fy and torque at each centre of mass, and Zilzal's ux, uy and rz there",
    "pattern": "each floor's share of the base shear",
    "curve": "Zilzal's roof displacement and base shear",
}


def assignment(name: str, tables: Mapping[str, object] | None) -> str:
    if tables is None:
        return f"{name} = None\n"
    lines = [f"{name} = {{"]
    for key, table in tables.items():
        if key in _NOTES:
            lines.append(f"    # {_NOTES[key]}")
        lines.append(f"    {key!r}: {_block(table, 2)},")
    return "\n".join([*lines, "}\n"])


def _block(value: object, depth: int) -> str:
    line, indent = _line(value), "    " * depth
    if len(line) + len(indent) < _WIDTH - 20:
        return line
    if isinstance(value, Mapping):
        rows, brackets = [f"{key!r}: {_row(each, depth + 1)}" for key, each in value.items()], "{}"
    elif isinstance(value, list | tuple) and not isinstance(value[0], int | float):
        rows, brackets = [_row(each, depth + 1) for each in value], "[]"
    else:
        return line
    return "\n".join([brackets[0], *(f"{indent}{row}," for row in rows), indent[4:] + brackets[1]])


def _row(value: object, depth: int) -> str:
    mixed = isinstance(value, tuple) and len({type(each) for each in value}) > 1
    return _line(value) if mixed else _block(value, depth)


def _line(value: object) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key!r}: {_line(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_line, value)) + "]"
    return repr(float(f"{value:.10g}") + 0.0) if isinstance(value, float) else repr(value)
