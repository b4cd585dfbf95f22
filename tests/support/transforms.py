"""The same building described in another way, and what must then be unchanged."""


def mapped(data, move):
    """Every point of the plan moved."""

    def visit(node, key=None):
        if isinstance(node, dict):
            return {name: visit(child, name) for name, child in node.items()}
        if (
            isinstance(node, list)
            and key in ("from", "to", "at", "outline", "openings")
            and not isinstance(node[0], dict)
        ):
            return [visit(child, key) for child in node] if isinstance(node[0], list) else list(move(*node))
        return [visit(child) for child in node] if isinstance(node, list) else node

    return visit(data)


def fingerprint(result, length=1.0, force=1.0):
    """What does not depend on the axes."""
    walls = result["design"]["walls"]
    return [
        result["weight"] / force,
        *(mode["period"] for mode in result["modes"][:6]),
        *sorted(each["base_shear"] / force for each in result["directions"].values()),
        *sorted(each[-1]["drift"] / length for each in result["drifts"].values()),
        *(design["boundary_steel"] for name in sorted(walls) for design in walls[name] if design),
        *(design["V"] / force for name in sorted(walls) for design in walls[name] if design),
        *(float(bool(each["present"])) for each in result["irregularities"]),
    ]
