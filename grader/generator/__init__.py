"""Random exercises and what makes one worth setting. Work is counted in steps, never in seconds."""
