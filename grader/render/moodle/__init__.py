"""Moodle XML: each exercise as a Cloze question."""
