# A format 1 well file. Never edit this folder or archive.zip: every later version must open them.
format: 1
extends: field.yaml
well: {name: Format 1, uwi: 0123, elevation: 120, latitude: 1.5, longitude: -77}
logs: [{file: logs.las, null_value: -9999}]
depth_unit: m
bit_size: 8.5
curves: {rdeep: ILD, nphi: {name: NPHI, unit: v/v, matrix: limestone}}
tops: tops.csv
survey: survey.csv
core: {file: core.csv, curves: {phie: Porosity}}
reference: {file: truth.las, name: Truth, curves: {vcl: VCL, phie: PHIE, sw: SW}}
intervals: [{top: 2083, base: 2092, label: DST 1}]

invasion: {method: geometric, g: 0.02}
permeable: {tests: [sp, microlog]}
clay:
  method: combined
  indicators:
    gr: {method: linear, clean: p5, clay: 154}
    nd: {method: double, clay_point: {nphi: 0.35, rhob: 2.55}}
clay_type: th-k
lithology: {method: multimineral, minerals: [quartz, calcite, clay], errors: {gr: 30}}
porosity: {method: neutron-density, rho_clay: 2.55, nphi_clay: 35 %}
water: {method: given, rw: 0.09, at: 25 degC}
saturation: {method: indonesia, rcl: auto, m: 1.9 + phie / 2}
screening: {limit: 0.2}
mobility: movable-oil
permeability: {method: formula, formula: 10 ** (A * phie - 2), where: {A: 20}}
production: {swi: 0.15, oil_viscosity: 2, water_viscosity: 0.4}
cutoffs: {vcl: 0.35, phie: 0.07, sw: 0.5}
volumetrics: {area: 2 km2}
electrofacies: {depths: [2090]}

zones:
  - {name: Sand, comment: {en: Oil over water, es: Petróleo sobre agua}}
  - {name: Evaporite, lithology: {minerals: [anhydrite, halite, clay]}, porosity: lithology}
  - {name: Dolomite, bit_size: 8.5, lithology: triangles, porosity: lithology, screening: none}
cases:
  salty: {water: {rw: 0.05}, zones: {Sand: {saturation: {method: dual-water}}}}
uncertainty: {runs: 50, seed: 3, water.rw: {lognormal: [0.09, 0.2]}}
report:
  language: es
  client: Example client
  author: petroreport
  date: 2026-12-18
  revision: 1
  colour: "#224466"
  paper: Letter
  depth_unit: ft
  scale: fit
  draft: true
  listing: none
  tracks: [zones, depth, {name: gr, scales: {GR: [0, 200]}}, porosity]
  crossplots: [m-n]
  summary: A **fixture**.
