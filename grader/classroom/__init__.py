"""Files on disk: collecting sheets, the batch, gradebooks and the formats of each platform."""
