"""Boundary elements and ties of walls to ACI 318-19."""

from zilzal._core.provisions import formula
from zilzal._core.trace import Basis
from zilzal._core.units import FRACTION, LENGTH

CHECKED = Basis.CHECKED
_DISPLACEMENT, _DETAILS = "ACI 318-19 18.10.6.2", "ACI 318-19 18.10.6.4"

_NEED = [
    formula("l_hinge = max(lw, shear_span/4)", "height of the hinge region", _DISPLACEMENT, CHECKED, LENGTH),
    formula("near_critical = z < l_hinge", "1 in the hinge region of a critical section", _DISPLACEMENT, CHECKED),
    formula(
        "cantilever = continuous and hwcs >= 2*lw",
        "1 for a slender wall that is continuous from its base to its top",
        _DISPLACEMENT,
        CHECKED,
    ),
    formula(
        "one_hinge = cantilever and not flanged and not wall_pier and yield_extent < l_hinge",
        "1 if the wall yields in one hinge region alone",
        _DISPLACEMENT,
        CHECKED,
    ),
    formula("drift_demand = 1.5*max(delta_u/hwcs, 0.005)", "drift that the ends must sustain", _DISPLACEMENT, CHECKED),
    formula(
        "c_limit = lw/(600*drift_demand)",
        "neutral axis from which the ends are confined",
        _DISPLACEMENT,
        CHECKED,
        LENGTH,
    ),
    formula(
        "by_displacement = cantilever and near_critical and c_critical >= c_limit",
        "1 if the displacement method asks for special boundary elements",
        _DISPLACEMENT,
        CHECKED,
    ),
    formula(
        "by_stress = not one_hinge and (sigma > 0.2*fc or confined_below and sigma >= 0.15*fc)",
        "1 if the stress method applies, and asks for special boundary elements",
        "ACI 318-19 18.10.6.3",
        CHECKED,
    ),
    formula(
        "confined = special and (by_displacement or by_stress or column_pier or l_section > 0)",
        "1 if special boundary elements are needed",
        "ACI 318-19 18.10.6.2, 18.10.6.3",
        CHECKED,
    ),
    formula(
        "tied = confined or special and rho_end*fy > 2.8*MPa",
        "1 if the end bars need seismic ties",
        "ACI 318-19 18.10.6.5",
        CHECKED,
    ),
]
_SIZE = [
    formula(
        "l_confined = lw/2 if column_pier else min(max(c - 0.1*lw, c/2, l_section), lw/2)",
        "length to confine",
        _DETAILS,
        CHECKED,
        LENGTH,
    ),
    formula("l_into_web = 300*mm*edition", "length of web confined beyond a flange", _DETAILS, CHECKED, LENGTH),
    formula(
        "b_min = max(hu/16, 300*mm if cantilever and c >= 3*lw/8 else 0)",
        "least width of a confined end",
        _DETAILS,
        CHECKED,
        LENGTH,
    ),
    formula("b_mean = tw + (be - tw)*min(le/l_tied, 1)", "mean width of the boundary element", dimension=LENGTH),
    formula(
        "b_stable = sqrt(0.025*c*lw)", "width that needs no check of drift capacity", _DISPLACEMENT, CHECKED, LENGTH
    ),
    formula(
        "drift_formula = (4 - (lw/b_mean)*(c/b_mean)/50 - Ve/(alpha_most*root_fc*lw*tw))/100",
        "drift capacity by the formula",
        _DISPLACEMENT,
        CHECKED,
    ),
    formula("drift_capacity = max(drift_formula, 0.015)", "drift capacity", _DISPLACEMENT, CHECKED),
]
_TIES = [
    formula(
        "core_share = (l_tied - 2*cover)*(b_tied - 2*cover)/(l_tied*b_tied)",
        "confined core over the gross area of the end",
    ),
    formula(
        "rho_tie_min = max(0.3*(1/core_share - 1), 0.09)*fc/fyt_confining",
        "least confining steel",
        _DETAILS,
        CHECKED,
        FRACTION,
    ),
    formula("hx_max = min(350*mm*edition, 2*be/3)", "greatest spacing of tie legs", _DETAILS, CHECKED, LENGTH),
    formula(
        "hx_tied = hx_max if confined else 350*mm*edition",
        "maximum spacing of the bars that ties hold",
        "ACI 318-19 18.10.6.4, 18.10.6.5",
        CHECKED,
        LENGTH,
    ),
    formula("l_hoop_max = 2*be", "maximum length of a hoop", _DETAILS, CHECKED, LENGTH),
    formula("l_overlap = min(150*mm*edition, 2*be/3)", "minimum overlap of hoops", _DETAILS, CHECKED, LENGTH),
    formula(
        "bar_factor = 6 if fy <= 420*MPa else 5 if fy <= 550*MPa*edition else 4",
        "tie spacing over db, by grade",
        "ACI 318-19 Table 18.10.6.5",
        CHECKED,
        settable=True,
    ),
    formula(
        "s_o = min(max(100*mm*edition + (350*mm*edition - max(hx, hx_across))/3, 100*mm*edition), 150*mm*edition)",
        "tie spacing that hx allows",
        "ACI 318-19 18.7.5.3",
        CHECKED,
        LENGTH,
    ),
    formula(
        "s_confined = min(min(b_tied, l_tied)/(4 if column_pier else 3), bar_factor*db, s_o)",
        "maximum spacing of ties in a special boundary element",
        _DETAILS,
        CHECKED,
        LENGTH,
    ),
    formula(
        "s_tied = min(bar_factor*db, 150*mm*edition) if near_critical else "
        "min(8*db, 200*mm*edition) if fy <= 420*MPa else min(6*db, 150*mm*edition)",
        "maximum spacing of seismic ties outside a special boundary element",
        "ACI 318-19 Table 18.10.6.5",
        CHECKED,
        LENGTH,
    ),
    formula(
        "s_tie_max = s_confined if confined else s_tied if tied else min(16*db, 48*d_tie, be)",
        "greatest spacing of ties",
        "ACI 318-19 18.10.6.4, 18.10.6.5",
        CHECKED,
        LENGTH,
    ),
    formula(
        "d_tie_min = (12.7*mm if db_max > 33*mm else 9.5*mm) if tied or rho_end > 0.01 else 6*mm",
        "minimum diameter of ties",
        "ACI 318-19 25.7.2.2",
        Basis.UNVERIFIED,
        LENGTH,
    ),
    formula(
        "web_tied = lw > 2*l_tied and (confined and near_critical or rho_v > 0.01)",
        "1 if the web's vertical bars need cross-ties",
        "ACI 318-19 18.10.6.4, 11.7.4.1",
        CHECKED,
    ),
    formula(
        "s_web_tie_max = min(300*mm*edition, 16*d_v, tw) if rho_v > 0.01 else 300*mm*edition",
        "maximum vertical spacing of cross-ties on the web's bars",
        "ACI 318-19 18.10.6.4, 11.7.4.1",
        CHECKED,
        LENGTH,
    ),
]
PROVISIONS = [*_NEED, *_SIZE, *_TIES]
