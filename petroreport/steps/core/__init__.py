"""What is made of the core plugs. They are read and shifted in `inputs/tables`."""
