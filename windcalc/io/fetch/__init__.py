"""Download wind and elevations from outside services, when a user asks."""
