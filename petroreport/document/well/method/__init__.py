"""How the results were worked out: equations, parameters and their sources."""
