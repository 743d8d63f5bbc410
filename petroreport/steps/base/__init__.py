"""How a step is declared, and what it sees while it runs."""
