"""An organisation's own turbines and price quotes, beside the built-in catalog."""
