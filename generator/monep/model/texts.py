"""Users' text, in the languages of the notices."""

from pydantic import model_validator

from monep.model.fields import Name, Record, Text, required


class Prose(Record):
    """Text in both languages."""

    fr: Text = required("In French.")
    en: Text = required("In English.")


class Words(Record):
    """A name in both languages, or a single text that serves for both."""

    fr: Name = required("In French, with its article if it takes one.")
    en: Name = required("In English.")

    @model_validator(mode="before")
    @classmethod
    def _same_in_both(cls, value: object) -> object:
        return {"fr": value, "en": value} if isinstance(value, str) else value
