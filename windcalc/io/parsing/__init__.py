"""From a table of text cells to time series: headers, dates, units and layouts."""
