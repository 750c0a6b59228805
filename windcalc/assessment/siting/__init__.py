"""The stages that move the wind from the station to a site, and place a farm there."""
