extends: ../espol.yaml
well: {name: "Pozo #1"}
logs: pozo-1.las

temperature: {bottom: 196 degF, depth: 9916}
mud: {rm: 0.68, rm_at: 196 degF, rmf: 0.53, rmc: 0.73, weight: 10, ph: 8.5}
invasion: {diameter: log.DIAM}
water:
  method: sp
  rw: 0.04  # the value that the thesis adopts
  picks:
    - {top: 9376, base: 9405, ssp: -68, chart: 0.058}
    - {top: 9588, base: 9598, ssp: -100, chart: 0.036}
    - {top: 9590, base: 9599, ssp: -97.5, chart: 0.037}
    - {top: 9616, base: 9624, ssp: -108, chart: 0.033}
    - {top: 9758, base: 9774, ssp: -66, chart: 0.09}
porosity: {method: density, rho_matrix: 2.68, rho_fluid: 1.0}
screening: {limit: 0.16}
production: {water_viscosity: 0.33}
cases: {published: {production: {water_viscosity: 0.33}}}

zones:
  - {name: P1-1, top: 8641, base: 8650}
  - {name: P1-2, top: 9329, base: 9331}
  - {name: P1-3, top: 9358, base: 9365}
  - {name: P1-4, top: 9374, base: 9406}
  - {name: P1-5, top: 9568, base: 9572}
  - {name: P1-6, top: 9588, base: 9606}
  - {name: P1-7, top: 9607, base: 9624}
  - {name: P1-8, top: 9629, base: 9638}
  - {name: P1-9, top: 9760, base: 9812}
  - {name: P1-10, top: 9821, base: 9841}
  - {name: P1-11, top: 9844, base: 9916}

# Productive on the composite log.
intervals:
  - {top: 9359, base: 9365}
  - {top: 9376, base: 9405}
  - {top: 9591, base: 9599}
  - {top: 9607, base: 9611}
  - {top: 9614, base: 9625}
  - {top: 9631, base: 9637}
  - {top: 9760, base: 9772}
  - {top: 9802, base: 9811}
  - {top: 9824, base: 9840}
  - {top: 9850, base: 9880}
  - {top: 9892, base: 9898}
