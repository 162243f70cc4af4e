"""From bytes to a tree of nodes: YAML as people type it. `document` is the way in."""
