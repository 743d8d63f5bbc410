# petroreport field wells/demo-field
key_well: crest-1
order: [fault-3, crest-1, flank-2, edge-4]
accept_logs:
  edge-4:
    en: Its gamma ray is out of calibration. Its own clean and clay readings allow for that.
    es: Su registro de rayos gamma está descalibrado. Sus propias lecturas de arena limpia y de arcilla lo compensan.
report:
  date: 2026-12-18
  summary:
    en: "**This field is synthetic.** Its logs were computed from known rock, with one oil-water contact at 1960 m below sea level."
    es: "**Este campo es sintético.** Sus registros se calcularon a partir de roca conocida, con un solo contacto agua-petróleo a 1960 m bajo el nivel del mar."
  conclusions:
    en: The Main Sand holds oil on both sides of the fault, down to one contact. Edge-4 lies outside the accumulation.
    es: Main Sand contiene petróleo a ambos lados de la falla, hasta un mismo contacto. Edge-4 queda fuera de la acumulación.
