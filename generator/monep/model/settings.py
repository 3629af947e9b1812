"""The archive's settings, from `mkdocs.yml`."""

from typing import Annotated

from monep.model.fields import Date, Name, Record, Words, key, one_of


def _role(fr: str, en: str) -> Words:
    return Words.model_construct(fr=fr, en=en)


class Parties(Record):
    """Who speaks in a notice, and who is named in it."""

    publisher: Words = key("The exchange.", _role("l’entreprise de marché", "the exchange"))
    contact: Words = key(
        "The desk that answers members, with its telephone or address.",
        _role("le service des opérations de marché", "Market Operations"),
    )
    clearing_house: Words = key("The clearing house.", _role("la chambre de compensation", "the clearing house"))
    regulator: Words = key("The regulator.", _role("l’autorité de marché", "the market regulator"))


class Settings(Parties):
    """The settings of an archive, under `plugins: - monep:` in `mkdocs.yml`."""

    bulletin: Name = key("The title in the masthead.", "Bulletin du MONEP")
    disclaimer: Words | None = key("A statement for every page of the site and of each PDF.")
    date_order: Annotated[str, one_of(dmy=("day first",), mdy=("month first",))] | None = key(
        "How to read 03/10/2003. Without it such a date is refused."
    )
    closures: tuple[Date, ...] = key("Days without trading, on top of the rulebook's calendar.", ())
