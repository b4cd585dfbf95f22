from tests.verification import homs, sections, ubc

CASES = [
    homs.homs,
    ubc.ubc97_zone_4,
    ubc.ubc97_dual_system,
    sections.aci_ordinary_wall,
    sections.aci_special_wall,
    sections.tied_column,
    sections.metric_sections,
    sections.p_delta_cantilever,
]
