# A Zilzal building file. Change it to describe your building, then: zilzal run FILE
# x and y lie in plan. Lists over storeys run from the bottom up. Indent with spaces.
format: 1
name: My building

# force: N, kN, kgf, tf, kip    length: mm, cm, m, in, ft    stress: MPa, kgf/cm2, psi, ksi
# Any value may carry its own unit, as the thicknesses below do.
units: {force: tf, length: m, stress: kgf/cm2}

materials:                      # the first is the default
  C250: {fc: 250, fy: 4000, unit_weight: 2.5}

plans:
  typical:
    slab:                       # the floor on top of the storey
      outline: [[0, 0], [20, 0], [20, 14], [0, 14]]
      openings:
        - [[9, 5], [11.5, 5], [11.5, 9], [9, 9]]
      dead: 0.9                 # per area: own weight, finishes and partitions
      live: 0.2
    walls:                      # by their centre lines, at any angle
      # dead and live are what a wall takes from each floor. Without them it takes the slab
      # nearest to it, which is too much if columns that are not drawn carry some.
      # The verdict stays INCOMPLETE while part of the floors rests on members that are not drawn.
      W1: {from: [0.5, 4], to: [0.5, 10], thickness: 25 cm, dead: 20, live: 4}
      W2: {from: [19.5, 4], to: [19.5, 10], thickness: 25 cm, dead: 20, live: 4}
      W3: {from: [7, 0.5], to: [13, 0.5], thickness: 25 cm, dead: 18, live: 4}
      W4:
        from: [7, 13.5]
        to: [13, 13.5]
        thickness: 25 cm
        dead: 18
        live: 4
        # end_columns: {length: 100 cm, width: 40 cm}     # hidden, 0.2 of the length, by default
        # reinforcement: {ends: 16T22, vertical: 2x5T12}  # what you give is checked, the rest designed

storeys:
  - {plan: typical, height: 3.6, name: Ground}
  - {plan: typical, height: 3.2, repeat: 3}
  - {plan: typical, height: 3.2, name: Top, set: {walls: {thickness: 20 cm}, slab: {live: 0.1}}}

codes:
  # Z: zone factor   soil: SA to SE   I: importance   R: 4.5 for bearing walls
  syria-2012-ubc: {Z: 0.25, soil: SC, I: 1, R: 4.5}
  # The Syrian check on the unfactored elastic drift is made once you add its limit, elastic_drift_ratio.

# analysis:                     # the defaults
#   stiffness: {walls: 0.7, torsion: 0.1}
#   shear_deformation: true
#   p_delta: false
#   live_share: 0               # of the live load in the seismic weight; 0.25 for storage

# design:
#   count_web_steel: true       # lets the vertical mesh relieve the end columns

# loads:                        # your own lateral cases, at the centres of mass
#   wind: {x: [4, 4, 4, 4, 2]}
