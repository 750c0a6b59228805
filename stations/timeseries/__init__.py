"""A station's stored values: `load` reads them, and `write` changes them."""
