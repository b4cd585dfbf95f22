from tests.verification import codes, frames, homs, nasser, sections, ubc

CASES = [
    homs.homs,
    nasser.four_codes,
    nasser.plane_frame,
    ubc.ubc97_zone_4,
    ubc.ubc97_dual_system,
    codes.asce7_16,
    codes.asce7_10_sites,
    codes.japan_ratios,
    sections.aci_ordinary_wall,
    sections.aci_special_wall,
    sections.tied_column,
    sections.metric_sections,
    sections.p_delta_cantilever,
    frames.two_storey_3d,
    frames.eccentric_storey,
    frames.seven_storey,
    frames.three_storey,
    frames.chopra_shear_frame,
    frames.chopra_two_storey,
]
