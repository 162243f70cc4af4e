"""CSV and xlsx files, and the rosters that come in them."""
