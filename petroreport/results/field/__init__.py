"""Many wells together: what each stores for its field, and what follows from comparing them."""
