"""From a station to a site: roughness, terrain and wakes."""
