"""Stations, their series and the imports that fill them."""
