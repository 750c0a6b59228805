"""The science of Windsite: arrays in, dataclasses out. Speeds are in m/s and heights in metres."""
