"""Files in and out. `reader` reads wind files; `formats` describes the known kinds of them."""
