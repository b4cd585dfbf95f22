"""Gives a model its hinges, and puts it under gravity."""

from collections.abc import Iterator

import numpy as np

from zilzal._building import contact
from zilzal._building.backbones import PLASTIC
from zilzal._building.members import Beam
from zilzal._codes.assessment.hinge_tables import Rule
from zilzal._core.arrays import Floats
from zilzal._core.errors import refuse
from zilzal._core.text import say
from zilzal._mechanics import frame
from zilzal._mechanics.frame import Force
from zilzal._nonlinear.hinges import Hinge, Side, Yielding
from zilzal._nonlinear.member_hinges import HingeMaker
from zilzal._nonlinear.placing import Site
from zilzal._nonlinear.push import Loading, Pushed
from zilzal._studies.pushover.model import PushoverModel
from zilzal._studies.pushover.steel import Steel

_TRIAL_DRIFT = 0.02
TRIAL_SHARE = 0.3  # of the whole job, for its progress


def with_hinges(model: PushoverModel, maker: HingeMaker, steel: Steel, loading: Loading) -> Pushed:
    storeys = len(model.building.storeys)
    if model.skeleton is None:
        springs = _storey_hinges(model, int(np.abs(loading.roof[-1]).argmax()))
        return Pushed(model.elastic, springs.hinges, springs.planes(), storeys)
    elements = model.skeleton.assembly.elements
    gravity, sagging = (model.building.pushover.gravity * each for each in model.under_gravity(model.floors))
    sites = list(_sites(model, steel, gravity, sagging))
    steel.refuse_the_incomplete()

    def pushed() -> Pushed:
        yielding = Yielding(6 * len(gravity))
        for site in sites:
            maker.add(site._replace(model=yielding, peak=peak[site.row]))
        return Pushed(model.elastic, yielding.hinges, yielding.planes(), storeys)

    peak = np.abs(gravity)
    peak[..., Force.AXIAL] = gravity[..., Force.AXIAL]
    if not all(site.member.hinge.moment for site in sites):
        maker.trial = True
        trial = loading._replace(target=_TRIAL_DRIFT * float(model.building.elevations[-1]), adapt=None)

        def watch(basic: Floats) -> None:
            forces = gravity + frame.end_forces(elements, basic.reshape(-1, 6))
            forces[..., Force.AXIAL + 1 :] = np.abs(forces[..., Force.AXIAL + 1 :])
            np.maximum(peak, forces, out=peak)

        pushed().push(trial, (0.0, TRIAL_SHARE), watch)
        maker.trial = False
    return pushed()


def _sites(model: PushoverModel, steel: Steel, gravity: Floats, sagging: Floats) -> Iterator[Site]:
    assert model.skeleton is not None
    assembly, levels = model.skeleton.assembly, [0.0, *model.building.elevations.tolist()]
    elements, unplaced = assembly.elements, Yielding(0)
    unit = np.broadcast_to(np.eye(6)[:, None], (6, len(gravity), 6))
    from_basic, clear = np.moveaxis(frame.end_forces(elements, unit), 0, -1), elements.clear.tolist()
    offsets, lengths, released = assembly.offsets.tolist(), elements.length.tolist(), elements.released.tolist()
    sections = {
        (index, storey.plan.uprights[leg].name): group[0]
        for index, storey in enumerate(model.skeleton.walls.analysed.storeys)
        if storey.plan.walls
        for group in contact.joined(storey.plan.uprights)
        if len(group) > 1
        for leg in group
    }
    for part in assembly.parts:
        member, (first, last) = steel.complete(part.member, part.storey), part.ends
        for row in range(first, last + 1):
            if isinstance(member, Beam):
                along = (offsets[row] + share * lengths[row] for share in (0.1, 0.9))
                start, end = ((*member.point_at(each), levels[part.storey + 1]) for each in along)
            else:
                start, end = ((*member.centre, level) for level in levels[part.storey : part.storey + 2])
            points = (start, end, ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2, (start[2] + end[2]) / 2))
            ends = tuple(index for index in (0, 1) if not released[row][index])
            forces = (from_basic[row], gravity[row], sagging[row], gravity[row])
            yield Site(
                unplaced,
                member,
                part.storey,
                row,
                clear[row],
                ends,
                points,
                *forces,
                sections.get((part.storey, member.name)),
            )


def _storey_hinges(model: PushoverModel, axis: int) -> Yielding:
    yielding = Yielding(3 * len(model.building.storeys))
    for index, storey in enumerate(model.building.storeys):
        if storey.strength is None or storey.stiffness is None:
            raise refuse(
                say("Storey {storey} has no strength.", storey=storey.name), say("Add 'strength'."), storey.path
            )
        strength, gain = storey.strength[axis], storey.hardening / (1 - storey.hardening)
        far = (storey.height, 1 + gain * storey.stiffness[axis] * storey.height / strength)
        side = Side(strength, Rule((*PLASTIC, far) if gain else PLASTIC, None))
        at = (0.0, 0.0, float(model.building.elevations[index]))
        hinge = Hinge(storey.name, "storey", index, "length", "shear", (side, side), at, storey.height)
        yielding.add(hinge, 3 * index, np.eye(3)[[axis]], np.zeros(1))
    return yielding
