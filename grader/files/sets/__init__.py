"""Sets of exercises, which are refused at their first fault. `reading` is the way in."""
