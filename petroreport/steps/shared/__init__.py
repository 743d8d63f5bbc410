"""Parameters, minerals and plots that several steps have in common."""
