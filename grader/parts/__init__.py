"""One module a part. Each defines `PART`; `base` holds the interface and what runs it."""
