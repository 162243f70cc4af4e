"""The published schemas, applied as an editor applies them."""

import json
from pathlib import Path

import yaml
from jsonschema import Draft7Validator

ROOT = Path(__file__).resolve().parents[2]
SET, RESULT = (
    json.loads((ROOT / "schemas" / f"{name}.schema.json").read_text("utf-8"))
    for name in ("set", "result")
)


def faults(schema, data):
    return [f"{e.json_path}: {e.message[:200]}" for e in Draft7Validator(schema).iter_errors(data)]


def set_faults(text):
    """The way through JSON makes every key a string."""
    return faults(SET, json.loads(json.dumps(yaml.safe_load(text))))


def closed(schema):
    """The same schema, refusing any field that it does not describe."""
    if not isinstance(schema, dict):
        return schema
    inner = {key: closed(value) for key, value in schema.items()}
    return {**inner, "additionalProperties": False} if schema.get("type") == "object" else inner
