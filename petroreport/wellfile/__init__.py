"""The well file: its keys, the kinds of value they hold, and the YAML they are typed in."""
