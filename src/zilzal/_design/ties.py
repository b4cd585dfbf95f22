"""The hoops and cross-ties at the ends of a wall, and the cross-ties on its web."""

import math
from dataclasses import dataclass

from zilzal._building.reinforcement import Bars, SpacedBars, WallReinforcement
from zilzal._core.provisions import Calculation
from zilzal._core.units import MM
from zilzal._design.bars import SLACK, TIE_BARS, TIE_STEP, between_corners, between_faces


@dataclass(frozen=True)
class Ties:
    across: SpacedBars  # its layers are the legs across the wall, those of the hoops included
    legs_along: int
    hoops: int  # that overlap along the tied length
    in_web: SpacedBars | None  # a cross-tie on every pair of the web's vertical bars


def design_ties(wall: Calculation, given: WallReinforcement, ends: Bars | None) -> tuple[Ties, Calculation]:
    """The ties that the file gives or that are chosen, and the calculation with what they provide."""
    if given.ties or given.tied_length:
        length = min(given.tied_length or wall("le"), wall("lw") / 2)
    else:
        length = max(wall("le"), wall("l_confined")) if wall("tied") else wall("le")
    layout = _Layout(wall.where(l_tied=length), ends, given.legs_along)
    across = given.ties or layout.choose()
    wall, hoops = layout.with_ties(across)
    in_web = given.web_ties
    if wall("web_tied"):
        in_web = in_web or SpacedBars(across.bar, _steps(wall("s_web_tie_max")) * TIE_STEP, 1)
        wall = wall.where(s_web_tie=in_web.spacing, d_web_tie=in_web.bar.diameter)
    return Ties(across, layout.along, hoops, in_web), wall


def _steps(spacing: float) -> int:
    return max(math.floor(spacing * SLACK / TIE_STEP), 2)


class _Layout:
    """Every leg must hook round a bar: those of the end, and any that the web needs where the ties run on."""

    def __init__(self, wall: Calculation, ends: Bars | None, legs_along: int | None) -> None:
        self._wall = wall
        cover = wall("cover")
        end = wall("le")
        width = wall("be")
        pitch = wall("hx_max")
        self._core = max(wall("l_tied") - 2 * cover, MM)
        self._core_width = max(width - 2 * cover, MM)

        wanted = legs_along - 2 if legs_along else between_faces(width, cover, pitch, wall("db"))
        between = max(min(wanted, (ends.count - 4) // 2) if ends else wanted, 0)
        self.along = 2 + between

        in_web = max(wall("l_tied") - end, 0.0)
        web_pitch = wall.where(be=wall("tw"))("hx_max") if in_web and width > wall("tw") else pitch
        on_each_face = ends.count // 2 - between if ends else math.ceil(end / (100 * MM))
        self._most = max(on_each_face + math.ceil(in_web / min(wall("s_v"), web_pitch) / SLACK), 2)
        # A web thinner than the boundary element needs its legs closer, which a longer run stands for.
        self._run = self._core + in_web * (pitch / web_pitch - 1)

    def with_ties(self, ties: SpacedBars) -> tuple[Calculation, int]:
        """The calculation with what some ties provide, and the number of hoops."""
        wall = self._wall
        legs = min(ties.layers, self._most)
        bays = max(legs - 1, 1)
        hoops, hoop_length = self._hoops(bays)
        calculation = wall.where(
            s_tie=ties.spacing,
            d_tie=ties.bar.diameter,
            hx=self._run / bays,
            hx_across=between_corners(wall("be"), wall("cover"), wall("db")) / (self.along - 1),
            l_hoop=hoop_length,
            rho_tie=min(legs / self._core, self.along / self._core_width) * ties.bar.area / ties.spacing,
        )
        return calculation, hoops

    def _hoops(self, bays: int) -> tuple[int, float]:
        """How many there are, and the length of each. They start and end at legs."""
        wall = self._wall
        bay = self._core / bays
        if not wall("confined") or self._core <= wall("l_hoop_max"):
            return 1, self._core
        shared = max(math.ceil(wall("l_overlap") / bay / SLACK), 1)
        spanned = min(max(math.floor(wall("l_hoop_max") * SLACK / bay), shared + 1), bays)
        return (1 if spanned == bays else math.ceil((bays - shared) / (spanned - shared))), spanned * bay

    def choose(self) -> SpacedBars:
        """The thinnest bar that confines the end at a spacing that can be built."""
        wall = self._wall
        bars = [bar for bar in TIE_BARS if bar.diameter * SLACK >= wall("d_tie_min")] or [TIE_BARS[-1]]
        legs = min(max(math.ceil(self._run / wall("hx_max") / SLACK) + 1, 2), self._most)
        trial, _ = self.with_ties(SpacedBars(bars[0], 1.0, legs))
        while wall("confined") and trial("l_hoop") > trial("l_hoop_max") * SLACK and legs < self._most:
            legs += 1
            trial, _ = self.with_ties(SpacedBars(bars[0], 1.0, legs))
        widest = _steps(trial("s_tie_max"))
        if not wall("confined"):
            return SpacedBars(bars[0], widest * TIE_STEP, legs)
        for steps in range(widest, 1, -1):
            needed = trial("rho_tie_min") * steps * TIE_STEP
            # Bars over 12 mm are hard to bend, so a closer spacing is tried first.
            for bar in (each for each in bars if steps <= 3 or each.diameter <= max(12 * MM, bars[0].diameter)):
                count = max(math.ceil(needed * self._core / bar.area), legs)
                if count <= self._most and self.along * bar.area >= needed * self._core_width:
                    return SpacedBars(bar, steps * TIE_STEP, count)
        return SpacedBars(TIE_BARS[-1], 2 * TIE_STEP, self._most)
