# A Zilzal building file. x and y lie in plan. Lists over storeys run from the bottom up.
format: 1
units: {force: tf, length: m, stress: kgf/cm2}

materials:
  concrete: {fc: 250, fy: 4000, unit_weight: 2.5}

plans:
  typical: {}

storeys:
  - {plan: typical, height: 3.2, repeat: 4}

codes:
  syria-2012-ubc: {I: 1}
