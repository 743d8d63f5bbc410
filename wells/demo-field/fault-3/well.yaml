extends: ../field.yaml
well: {name: Fault-3, elevation: 95}
logs: logs.csv
