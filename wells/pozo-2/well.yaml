extends: ../espol.yaml
well: {name: "Pozo #2"}
logs: pozo-2.las

temperature: {bottom: 199 degF, depth: 9530}
mud: {rm: 1.3, rm_at: 199 degF, rmf: 0.7, rmc: 1.8, weight: 9.5, ph: 8.2}
invasion:
  spacing: 18
  note:
    en: This well's chart corrects the short normal for the adjacent beds, not for the hole, so the two values need not agree.
    es: La carta de este pozo corrige la normal corta por las capas adyacentes y no por el agujero, por lo que ambos valores no tienen por qué coincidir.
water:
  method: sp
  rw: 0.046  # the value that the thesis adopts
  rmf: 0.75  # the thesis enters its SP charts with this, not the header's 0.70
  picks:
    - {top: 8416, base: 8444, ssp: -97, chart: 0.047}
    - {top: 9248, base: 9274, ssp: -102, chart: 0.046}
    - {top: 9436, base: 9530, ssp: -64, chart: 0.12}
porosity: {method: density, rho_matrix: 2.68, rho_fluid: 1.0}
screening: {limit: 0.2}
production: {water_viscosity: 0.29}
cases: {published: {production: {water_viscosity: 0.29}}}

zones:
  - {name: P2-1, top: 8416, base: 8438}
  - {name: P2-2, top: 9248, base: 9274}
  - {name: P2-3, top: 9436, base: 9530}
