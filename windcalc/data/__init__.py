"""A station's data in memory: its time series, or a published table."""
