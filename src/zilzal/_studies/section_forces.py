"""The forces on a flanged section under each load combination."""

import numpy as np

from zilzal._core.arrays import Floats
from zilzal._design.flanged import FlangedSection
from zilzal._mechanics.force_recovery import ForceRecovery, SectionCut
from zilzal._mechanics.frame import Force
from zilzal._studies.loading import Loading

# The axial force, then its moments and the shears as vectors in plan.
_FORCES = [Force.AXIAL, Force.MY, Force.MX, Force.VX, Force.VY]
_SIGNS = (1, 1, -1, 1, 1)
_ALONG_OWN_AXES = [Force.MOMENT_MAJOR, Force.MOMENT_MINOR, Force.SHEAR_MAJOR, Force.SHEAR_MINOR]


def flanged_section(
    section: SectionCut, legs: tuple[int, ...], rows: ForceRecovery, loading: Loading
) -> FlangedSection:
    gravity, earthquake = (part[:, 0] * _SIGNS for part in loading.parts([section.row], _FORCES))
    _, in_own_axes = loading.parts(section.in_own_axes, _ALONG_OWN_AXES)
    first_axes = rows.axes[list(section.in_own_axes), 1, :2]
    of_peaks = _corners(earthquake[..., 0], first_axes, np.abs(in_own_axes.swapaxes(1, 2)))
    forces, labels = [], []
    for index, each in enumerate(loading.combinations):
        for end in (0, 1):
            corners = earthquake[index, end, None] if each.signed else of_peaks[index, end]
            forces.append(gravity[index, end] + corners)
            labels += [(index, bool(end), each.is_design_earthquake)] * len(corners)
    combination, at_head, seismic = zip(*labels, strict=True)
    demands = np.vstack(forces)
    place = (section.name, section.storey, legs, section.outline, section.centre)
    return FlangedSection(*place, demands[:, :3], demands[:, 3:], combination, at_head, np.array(seismic))


def _corners(axial: Floats, first_axes: Floats, peaks: Floats) -> Floats:
    """Of the polygon that holds every moment, and every shear, which stays within its peak along each axis.

    Peaks have no signs. Those about x and y alone would bend a skew wall across its thickness with all of its
    moment, so they are taken in the section's own axes. `peaks` is (..., pairs of axes, both moments and both shears),
    and the result is (..., corners, forces).
    """
    angles = np.arctan2(first_axes[:, 1], first_axes[:, 0])
    order = np.argsort(angles)
    angles = np.concatenate([angles[order] + turn * np.pi / 2 for turn in range(4)])
    normals = np.column_stack([np.cos(angles), np.sin(angles)])
    reach = np.concatenate([peaks[..., order, 0::2], peaks[..., order, 1::2]] * 2, axis=-2)
    # Each corner lies on two neighbouring sides: normal . corner = reach.
    to_corner = np.linalg.inv(np.stack([normals, np.roll(normals, -1, axis=0)], axis=1))
    corners = to_corner @ np.stack([reach, np.roll(reach, -1, axis=-2)], axis=-2)
    axials = np.broadcast_to(axial[..., None, None], (*corners.shape[:-2], 1))
    return np.concatenate([axials, corners[..., 0], corners[..., 1]], axis=-1)
