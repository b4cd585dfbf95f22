"""A wall bent about its weak axis, and its slenderness. Both standards use the rules of ACI 318."""

from zilzal._core.provisions import Provision, constant, formula, input_quantity
from zilzal._core.trace import Basis
from zilzal._core.units import FORCE, INERTIA, LENGTH, MOMENT

_FACTS = [
    input_quantity("Mu_weak", "moment about the weak axis, in the combination that governs it", MOMENT),
    input_quantity(
        "M_weak", "design strength about the weak axis at that axial force, by strain compatibility", MOMENT
    ),
    input_quantity("Vu_weak", "maximum shear across the thickness", FORCE),
    input_quantity("N_weak_max", "maximum compression; in a flanged section, that from gravity", FORCE),
    input_quantity("N_weak_min", "minimum compression from gravity", FORCE),
    input_quantity("ratio_strong", "moment in the wall's plane over its design strength, with all vertical steel"),
    input_quantity("ratio_weak", "moment about the weak axis over its design strength, in the same combination"),
    input_quantity("Nu_slender", "compression in the combination that governs slenderness", FORCE),
    input_quantity("Mu_slender", "moment about the weak axis in that combination", MOMENT),
    input_quantity("M_slender", "design strength about the weak axis at that compression", MOMENT),
    formula("I_weak = ((lw - 2*le)*tw**3 + 2*le*be**3)/12", "gross inertia about the weak axis", dimension=INERTIA),
    formula("d_weak = tw - cover - 15*mm if layers > 1 else tw/2", "effective depth across the web", dimension=LENGTH),
]


def provisions(basis: Basis) -> list[Provision]:
    """`basis` is that of the clauses of ACI 318, which are unverified where they stand in for another code's."""
    return [
        *_FACTS,
        constant(
            "contour_exponent",
            1.5,
            "exponent of the load contour for biaxial bending",
            "Bresler's load contour",
            Basis.UNVERIFIED,
            usual=(1, 2),
        ),
        formula(
            "biaxial_ratio = (ratio_strong**contour_exponent + ratio_weak**contour_exponent)**(1/contour_exponent)",
            "biaxial moment over design strength, by the load contour",
            "Bresler's load contour",
        ),
        constant(
            "k_u",
            0.8,
            "effective length factor; 0.8 where floors restrain the wall's rotation",
            "ACI 318-19 Table 11.5.3.2",
            basis,
            usual=(0.8, 2),
        ),
        constant("beta_dns", 0.6, "sustained share of the axial load", "ACI 318-19 6.6.4.4.4", Basis.UNVERIFIED),
        formula(
            "Pc = pi**2*0.4*Ec*I_weak/(1 + beta_dns)/(k_u*hu)**2",
            "critical buckling load",
            "ACI 318-19 6.6.4.4",
            basis,
            FORCE,
        ),
        formula(
            "Mc = max(Mu_slender, Nu_slender*(15*mm + 0.03*tw))/max(1 - max(Nu_slender, 0)/(0.75*Pc), 0.01)",
            "moment about the weak axis, with the minimum eccentricity, magnified",
            "ACI 318-19 6.6.4.5",
            basis,
            MOMENT,
        ),
        formula(
            "N_stable = max((1 - 1/1.4)*0.75*Pc, phi_min*0.55*fc*Ag*(1 - (k_u*hu/(32*tw))**2))",
            "compression that magnifies moments by 1.4, or else that of the simplified method",
            "ACI 318-19 6.2.5.3, 11.5.3.1",
            basis,
            FORCE,
        ),
    ]
