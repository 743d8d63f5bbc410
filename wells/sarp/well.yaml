# Shaly dolomitised limestone: the worked example of the SARP thesis.
format: 1
logs: sarp.las
neutron_tool: compensated

temperature: {value: 103 degC}
lithology:
  method: m-n
  minerals: [calcite, dolomite, clay]
  end_points: {calcite: {dt: 47.5}, dolomite: {nphi: 0.085}}
  clay_point: {m: 0.55, n: 0.48}  # the text says N 0.47, but table V.1 was computed with 0.48
porosity: {method: lithology}
water: {method: given, rw: 0.021}
saturation: {method: dual-water, swb: sarp-chart}
cutoffs: {vcl: 0.5, phie: 0.04, sw: 0.5}  # ours: the thesis sums no pay

cases:
  published:
    title: {en: published, es: publicado}
    overlay: true
    comment: {en: Table V.2 as the thesis prints it., es: La tabla V.2 tal como la imprime la tesis.}
    water: {rw: 0.020}
    saturation: {method: dual-water-sarp}

report:
  language: es
  scale: 100
  summary:
    en: >-
      The level tables reproduce tables V.1 (porosity and lithology) and V.2 (saturation, case
      *published*) of the thesis. The cutoffs are this report's own; the thesis does not sum pay.
    es: >-
      Las tablas por nivel reproducen las tablas V.1 (porosidad y litología) y V.2 (saturación,
      caso *publicado*) de la tesis. Los valores de corte son de este informe; la tesis no suma
      espesores productivos.
  credits:
    en: >-
      Data and method: R. Mollinedo Jiménez, thesis on the SARP program, UNAM. A model transcribed
      the numbers from a noisy scan and inferred unreadable digits from the other columns, so
      agreement with the printed tables shows consistency and is not a fully independent test.
    es: >-
      Datos y método: R. Mollinedo Jiménez, tesis sobre el programa SARP, UNAM. Un modelo
      transcribió las cifras de un escaneo deficiente y dedujo los dígitos ilegibles de las demás
      columnas; la coincidencia con las tablas impresas muestra coherencia y no es una prueba del
      todo independiente.
