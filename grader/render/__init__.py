"""Every view of a set or a result: sheets, terminal text, pages and diagrams."""
