"""The data of a set under the keys of its language. Names that the instructor chose stay."""

from typing import Any

from grader.files.vocabulary import key_in


def with_keys_in(locale: str, data: dict[str, Any]) -> dict[str, Any]:
    """`data` is a set, an exercise or a variant, with English keys."""

    def word(value: Any) -> Any:
        return key_in(value, locale) if isinstance(value, str) else value

    def under(key: str, value: Any) -> Any:
        match key:
            case "exercises":
                return [with_keys_in(locale, each) for each in value]
            case "variants":
                return {student: with_keys_in(locale, each) for student, each in value.items()}
            case "ask" if isinstance(value, list):
                return list(map(word, value))
            case "ask" | "automaton":
                return {word(name): item for name, item in value.items()}
            case "conventions" | "marking":
                return {word(name): word(item) for name, item in value.items()}
        return value

    return {key if key == "id" else word(key): under(key, value) for key, value in data.items()}
