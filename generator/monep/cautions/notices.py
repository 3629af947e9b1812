"""Warnings about the notices of one event."""

from monep.cautions import Caution


class Timing(Caution):
    """The notices of one event."""

    LATE_NOTICE = "An announcement or a result is dated after the new terms apply."
    NO_EFFECTIVE_DATE = "A result does not say when the new terms apply."
    CORRECTION_OWED = "Later changes have altered the figures of a notice that has not been corrected."
