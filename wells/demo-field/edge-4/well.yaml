extends: ../field.yaml
well: {name: Edge-4, elevation: 62}
logs: logs.csv
clay: {clean: 34, clay: 206}
pressures: pressures.csv
