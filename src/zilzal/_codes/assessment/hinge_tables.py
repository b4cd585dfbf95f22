"""Backbones and limits of hinges, from ASCE 41 and FEMA 356. Shear ratios `v` are over root fc in psi."""

from typing import NamedTuple

import numpy as np

from zilzal._building.backbones import BRITTLE, Backbone, Limits, stepped
from zilzal._codes.assessment.members import COLUMNS, LIGHT_WALLS
from zilzal._core.arrays import Floats
from zilzal._core.provisions import Calculation
from zilzal._core.trace import Basis

PSI_OVER_MPA = 12.04  # of a stress over the root of a strength
CHECKED = Basis.CHECKED
UNVERIFIED = Basis.UNVERIFIED


class HingeModel(NamedTuple):
    backbone: Backbone
    limits: Limits | None
    clause: str = ""
    basis: Basis = Basis.GIVEN

    def over(self, length: float, elastic: float = 0.0) -> "HingeModel":
        """From a drift to a slip. `elastic` is the part of a total drift that is not plastic."""

        def slip(drift: float) -> float:
            return max(drift - elastic, 0.0) * length

        limits = self.limits and (slip(self.limits[0]), slip(self.limits[1]), slip(self.limits[2]))
        return self._replace(backbone=tuple((slip(at), share) for at, share in self.backbone), limits=limits)

    def within(self, other: "HingeModel") -> "HingeModel":
        """With the lower of the two limits at each level, and the other's clause if it lowers any."""
        limits = self.limits and other.limits and _in_order(*map(min, self.limits, other.limits))
        return self if limits == self.limits else other._replace(backbone=self.backbone, limits=limits)


class AcceptanceCriteria(NamedTuple):
    """Whose limits apply to a member."""

    fema: bool
    secondary: bool


FORCE_CONTROLLED = HingeModel(BRITTLE, (0.0, 0.0, 0.0), "ASCE 41-17 7.5.3.2.3", UNVERIFIED)

# Each row is a, b, c, IO, LS, CP, and FEMA's LS and CP for primary members. Conforming rows come first.
_BEAMS = np.array([
    [0.025, 0.05, 0.2, 0.010, 0.025, 0.05, 0.02, 0.025], [0.02, 0.04, 0.2, 0.005, 0.02, 0.04, 0.01, 0.02],
    [0.02, 0.03, 0.2, 0.005, 0.02, 0.03, 0.01, 0.02], [0.015, 0.02, 0.2, 0.005, 0.015, 0.02, 0.005, 0.015],
    [0.02, 0.03, 0.2, 0.005, 0.02, 0.03, 0.01, 0.02], [0.01, 0.015, 0.2, 0.0015, 0.01, 0.015, 0.005, 0.01],
    [0.01, 0.015, 0.2, 0.005, 0.01, 0.015, 0.01, 0.01], [0.005, 0.01, 0.2, 0.0015, 0.005, 0.01, 0.005, 0.005],
]).reshape(2, 2, 2, -1)  # fmt: skip
_BEAM_SHEAR = np.array([
    [0.003, 0.02, 0.2, 0.0015, 0.01, 0.02, 0.002, 0.003], [0.003, 0.01, 0.2, 0.0015, 0.005, 0.01, 0.002, 0.003],
])  # fmt: skip
_WALLS = np.array([
    [0.015, 0.020, 0.75, 0.005, 0.015, 0.020, 0.010, 0.015], [0.010, 0.015, 0.40, 0.004, 0.010, 0.015, 0.008, 0.010],
    [0.009, 0.012, 0.60, 0.003, 0.009, 0.012, 0.006, 0.009], [0.005, 0.010, 0.30, 0.0015, 0.005, 0.010, 0.003, 0.005],
    [0.008, 0.015, 0.60, 0.002, 0.008, 0.015, 0.004, 0.008], [0.006, 0.010, 0.30, 0.002, 0.006, 0.010, 0.004, 0.006],
    [0.003, 0.005, 0.25, 0.001, 0.003, 0.005, 0.002, 0.003], [0.002, 0.004, 0.20, 0.001, 0.002, 0.004, 0.001, 0.002],
]).reshape(2, 2, 2, -1)  # fmt: skip
_WALL_SHEAR = np.array([
    [0.010, 0.020, 0.2, 0.004, 0.015, 0.020, 0.006, 0.0075], [0.0075, 0.010, 0.0, 0.004, 0.0075, 0.010, 0.006, 0.0075],
])  # fmt: skip
_COUPLING_BEAMS = np.array([
    [0.025, 0.050, 0.75, 0.010, 0.025, 0.050, 0.020, 0.025], [0.020, 0.040, 0.50, 0.005, 0.020, 0.040, 0.010, 0.020],
    [0.020, 0.035, 0.50, 0.006, 0.020, 0.035, 0.012, 0.020], [0.010, 0.025, 0.25, 0.005, 0.010, 0.025, 0.008, 0.010],
    [0.020, 0.030, 0.60, 0.006, 0.020, 0.030, 0.015, 0.020], [0.016, 0.024, 0.30, 0.005, 0.016, 0.024, 0.012, 0.016],
    [0.012, 0.025, 0.40, 0.006, 0.010, 0.020, 0.008, 0.010], [0.008, 0.014, 0.20, 0.004, 0.007, 0.012, 0.006, 0.007],
]).reshape(2, 2, 2, -1)  # fmt: skip
_DIAGONALS = np.array([0.030, 0.050, 0.80, 0.006, 0.030, 0.050, 0.018, 0.030])
# FEMA's limits alone: IO, LS and CP for primary columns, then LS and CP for secondary ones.
_FEMA_COLUMNS = np.array([
    [0.005, 0.015, 0.02, 0.02, 0.03], [0.005, 0.012, 0.016, 0.016, 0.024],
    [0.003, 0.012, 0.015, 0.018, 0.025], [0.003, 0.01, 0.012, 0.013, 0.02],
    [0.005, 0.005, 0.006, 0.01, 0.015], [0.005, 0.004, 0.005, 0.008, 0.012],
    [0.002, 0.002, 0.003, 0.006, 0.01], [0.002, 0.002, 0.002, 0.005, 0.008],
]).reshape(2, 2, 2, -1)  # fmt: skip
_MINIMUM_TIE_RATIO = 0.0005  # below it the equations for columns are not valid, so they give no limits
_SHEAR_CRACKING = 0.6
_SHEAR_YIELD_DRIFT = 0.004


def _interpolate(rows: Floats, value: float, low: float, high: float) -> Floats:
    return np.asarray(rows[0] + min(max((value - low) / (high - low), 0.0), 1.0) * (rows[1] - rows[0]))


def _in_order(io: float, ls: float, cp: float) -> Limits:
    return min(io, ls, cp), min(ls, cp), cp


def _rule(row: Floats, criteria: AcceptanceCriteria, clause: str, basis: Basis) -> HingeModel:
    a, b, c, io, *limits = row.tolist()
    if criteria.fema and not criteria.secondary:
        return HingeModel(stepped(a, b, c), _in_order(io, *limits[2:]), f"{clause}; FEMA 356, primary", UNVERIFIED)
    return HingeModel(stepped(a, b, c), _in_order(io, *limits[:2]), clause, basis)


def beam(excess: float, conforming: bool, v: float, criteria: AcceptanceCriteria) -> HingeModel:
    """`excess` is the tension steel less the compression steel, over the balanced steel."""
    row = _interpolate(_interpolate(_BEAMS[int(not conforming)], excess, 0, 0.5), v, 3, 6)
    return _rule(row, criteria, "ASCE 41-17 Table 10-7", CHECKED)


def beam_shear(close_stirrups: bool, criteria: AcceptanceCriteria) -> HingeModel:
    """A source shows both rows, but not the spacing that parts them."""
    return _rule(_BEAM_SHEAR[int(not close_stirrups)], criteria, "ASCE 41-17 Table 10-7", UNVERIFIED)


def coupling_beam(conforming: bool, v: float, criteria: AcceptanceCriteria, *, in_shear: bool = False) -> HingeModel:
    row = _interpolate(_COUPLING_BEAMS[int(in_shear), int(not conforming)], v, 3, 6)
    return _rule(row, criteria, "ASCE 41-17 Tables 10-19 and 10-20, coupling beams", UNVERIFIED)


def diagonal_coupling_beam(criteria: AcceptanceCriteria) -> HingeModel:
    return _rule(_DIAGONALS, criteria, "ASCE 41-17 Tables 10-19 and 10-20, coupling beams", UNVERIFIED)


def wall(axial: float, confined: bool, v: float, criteria: AcceptanceCriteria) -> HingeModel:
    row = _interpolate(_interpolate(_WALLS[int(not confined)], axial, 0.1, 0.25), v, 4, 6)
    return _rule(row, criteria, "ASCE 41-17 Table 10-19", CHECKED)


def wall_out_of_plane(axial: float, v: float, criteria: AcceptanceCriteria) -> HingeModel:
    """The standard has no table for a wall's weak axis. Its rows for unconfined walls stand in."""
    return wall(axial, False, v, criteria)._replace(basis=UNVERIFIED)


def force_controlled_wall(rule: HingeModel) -> HingeModel:
    """A wall with too little horizontal steel may not yield at all."""
    return HingeModel(rule.backbone, (0.0, 0.0, 0.0), LIGHT_WALLS, CHECKED)


def wall_shear(axial: float, governs: bool, criteria: AcceptanceCriteria) -> tuple[float, HingeModel]:
    """The share of the strength at which slip starts, and the rule in total drifts."""
    clause = "ASCE 41-17 Table 10-20"
    if axial > 0.15:
        return 1.0, HingeModel(BRITTLE, (0.0, 0.0, 0.0), clause, CHECKED)
    rule = _rule(_WALL_SHEAR[int(axial > 0.05)], criteria, clause, CHECKED)
    if not governs:
        return 1.0, rule
    after = ((_SHEAR_YIELD_DRIFT, 1.0), *rule.backbone[1:])
    return _SHEAR_CRACKING, rule._replace(
        backbone=((0.0, 1.0), *((at, share / _SHEAR_CRACKING) for at, share in after))
    )


def column(calculation: Calculation, conforming: bool, v: float, criteria: AcceptanceCriteria) -> HingeModel:
    a, b, c = (calculation(f"{letter}_column") for letter in "abc")
    if calculation("rho_t") < _MINIMUM_TIE_RATIO and not criteria.fema:
        return HingeModel(stepped(a, b, c), None, COLUMNS, UNVERIFIED)
    if criteria.fema:
        io, *limits = _interpolate(
            _interpolate(_FEMA_COLUMNS[int(not conforming)], calculation("n"), 0.1, 0.4), v, 3, 6
        ).tolist()
        chosen = limits[2:] if criteria.secondary else limits[:2]
        return HingeModel(stepped(a, b, c), _in_order(io, *chosen), f"{COLUMNS}; FEMA 356 Table 6-8", UNVERIFIED)
    b_loaded = calculation.where(N_peak=max(calculation("N_peak"), 0.1 * calculation("Ag") * calculation("fcE")))(
        "b_column"
    )
    return HingeModel(
        stepped(a, b, c), _in_order(min(0.15 * a, 0.005), 0.5 * b_loaded, 0.7 * b_loaded), COLUMNS, CHECKED
    )


def column_shear(in_bending: HingeModel, criteria: AcceptanceCriteria) -> HingeModel:
    """Strength is lost at once. Only a secondary column is allowed to go on from there."""
    _, _, (_, c), (b, _), _ = in_bending.backbone
    if criteria.secondary and in_bending.limits:
        return in_bending._replace(backbone=stepped(0.0, b, c), limits=(0.0, *in_bending.limits[1:]))
    return FORCE_CONTROLLED._replace(backbone=stepped(0.0, b, c))
