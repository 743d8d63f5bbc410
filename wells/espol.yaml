# What the three wells of the ESPOL thesis have in common.
format: 1
well: {basin: Oriente, country: Ecuador}
depth_unit: ft
bit_size: 8.75
curves: {rdeep: ILD, rmicro: PL, rshal: SN, rt: RT, rxo: RXO}

temperature: {surface: 80 degF}
invasion: {method: charts, rshal: log.SNC, mudcake: log.HMC, compare: true, spacing: 16}
clay: none  # the sands are taken as clean
saturation: {method: archie, a: 0.81, m: 2, n: 2}
mobility: {method: movable-oil}
permeability: {method: tixier, swi: 0.10}
production: {method: jones, oil_viscosity: 2.1, api: 30}
cutoffs: {phie: 0.08, sw: 0.5}  # ours: the thesis sums no pay

cases:
  published:
    title: {en: published, es: publicado}
    comment:
      en: The IBM 1130 printouts of the thesis.
      es: Los listados de la IBM 1130 de la tesis.
    production: {method: espol-1130, oil_viscosity: 2.1, api: 30}

report:
  language: es
  temperature_unit: degF
  summary:
    en: >-
      Clean Napo and Hollín sands, read level by level. The cutoffs are this report's own; the
      thesis does not sum pay.
    es: >-
      Arenas limpias de Napo y Hollín, leídas nivel por nivel. Los valores de corte son de este
      informe; la tesis no suma espesores productivos.
  credits:
    en: >-
      Data and method: Roberto Bermúdez Cedeño, *Análisis cuantitativo de registros de pozos con
      aplicación de la computadora 1130*, ESPOL. A model transcribed the numbers from a noisy scan
      and inferred unreadable digits from the other columns, so agreement with the printouts shows
      consistency and is not a fully independent test.
    es: >-
      Datos y método: Roberto Bermúdez Cedeño, *Análisis cuantitativo de registros de pozos con
      aplicación de la computadora 1130*, ESPOL. Un modelo transcribió las cifras de un escaneo
      deficiente y dedujo los dígitos ilegibles de las demás columnas; la coincidencia con los
      listados muestra coherencia y no es una prueba del todo independiente.
