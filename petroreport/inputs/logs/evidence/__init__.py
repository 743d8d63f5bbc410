"""What a curve measures, judged by its name, description, unit, API code and values."""
