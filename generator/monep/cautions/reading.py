"""Warnings about how a file was read."""

from monep.cautions import Caution


class Reading(Caution):
    """How a file was read."""

    LOCKED_READING = "A locked notice keeps the reading that an earlier monep gave a file, and today's differs."
