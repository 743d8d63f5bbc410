extends: ../espol.yaml
well: {name: "Pozo #3"}
logs: pozo-3.las

temperature: {bottom: 210 degF, depth: 10130}
mud: {rm: 0.64, rm_at: 210 degF, rmf: 0.51, rmc: 0.68, weight: 11.3, ph: 8.0}
invasion: {diameter: log.DIAM}
water:
  method: sp
  rw: 0.05  # the value that the thesis adopts
  picks:
    - {top: 9883, base: 9904, ssp: -76.2, chart: 0.06}
    - {top: 9996, base: 10012, ssp: -80, chart: 0.05}
    - {top: 10054, base: 10112, ssp: -63, chart: 0.087}
porosity: {method: given, curve: PHIS}
screening: {limit: 0.2}
production: {water_viscosity: 0.29}
cases: {published: {production: {water_viscosity: 0.29}}}

zones:
  - {name: P3-1, top: 9616, base: 9620}
  - {name: P3-2, top: 9631, base: 9633}
  - {name: P3-3, top: 9674, base: 9679}
  - {name: P3-4, top: 9872, base: 9874}
  - {name: P3-5, top: 9878, base: 9904}
  - {name: P3-6, top: 9910, base: 9913}
  - {name: P3-7, top: 9996, base: 10045}
  - {name: P3-8, top: 10054, base: 10112}
  - {name: P3-9, top: 10122, base: 10130}

# Productive on the composite log.
intervals:
  - {top: 9878, base: 9902}
  - {top: 9998, base: 10012}
  - {top: 10014, base: 10021}
  - {top: 10025, base: 10037}
  - {top: 10040, base: 10044}
  - {top: 10051, base: 10065}
  - {top: 10068, base: 10071}
  - {top: 10075, base: 10080}
  - {top: 10082, base: 10112}
  - {top: 10122, base: 10130}
