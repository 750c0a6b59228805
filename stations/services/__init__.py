"""The changes that users make to stations, the same from a page and from the API."""
