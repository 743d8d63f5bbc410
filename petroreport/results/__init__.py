"""What an interpretation holds, and the sums and averages that follow from it."""
