"""Sliding of a wall along a horizontal construction joint, by shear friction."""

from zilzal._core.provisions import Provision, formula, input_quantity
from zilzal._core.trace import Basis
from zilzal._core.units import FORCE, STEEL, STRESS


def provisions(clause: str, basis: Basis) -> list[Provision]:
    """The standard adds the coefficient of friction `mu` and the maximum stress `v_sliding_max`."""
    return [
        input_quantity(
            "N_joint", "minimum compression on the joint; in a flanged section, this wall's share by area", FORCE
        ),
        formula("Avf = 2*As + rho_v*tw*(lw - 2*le)", "vertical steel that crosses the joint", dimension=STEEL),
        formula("fy_friction = min(fy, 420*MPa)", "yield stress used in shear friction", clause, basis, STRESS),
        formula(
            "V_sliding = phi_shear*min(mu*max(Avf*fy_friction + N_joint, 0), v_sliding_max*lw*tw)",
            "design strength against sliding",
            clause,
            basis,
            FORCE,
        ),
        formula(
            "Avf_req = (min(Ve/phi_shear, v_sliding_max*lw*tw)/mu - N_joint)/fy_friction",
            "vertical steel that sliding needs",
            dimension=STEEL,
        ),
    ]
