"""How a hinge behaves once it has yielded, and the hinges that a file gives."""

from dataclasses import dataclass

Backbone = tuple[tuple[float, float], ...]  # plastic deformation, and strength over that at yield; level after the last
Limits = tuple[float, float, float]
LEVELS = ("IO", "LS", "CP")
PLASTIC: Backbone = ((0.0, 1.0),)


def stepped(a: float, b: float, c: float) -> Backbone:
    """ASCE 41's shape: full strength up to a, the share c of it up to b, and nothing beyond."""
    return (0.0, 1.0), (a, 1.0), (a, c), (max(a, b), c), (max(a, b), 0.0)


BRITTLE = stepped(0.0, 0.0, 0.0)


@dataclass(frozen=True, slots=True)
class GivenHinge:
    """What is left out comes from the reinforcement, unless the moment is given."""

    moment: tuple[float, float] | None = None  # major and minor; for a beam, sagging and hogging
    backbone: Backbone | None = None
    limits: Limits | None = None
    shear: float | None = None
    shear_backbone: Backbone | None = None
