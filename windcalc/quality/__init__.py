"""Find readings that cannot be trusted.

Each check returns a mask that is true for the suspect readings. No value is ever changed. The
checks and their limits are our own judgement, and follow no published standard.
"""

from enum import IntFlag

from windcalc.messages.markers import N_


class QualityFlag(IntFlag):
    """The reasons why a value is left out, with one bit for each reason.

    The bits are stored with the values, so their numbers must never change.
    """

    RANGE = 1
    SPIKE = 2
    MARKER = 4
    STUCK = 8
    GUST = 16
    DISAGREEMENT = 32
    MANUAL = 64


FLAG_NAMES = {
    "range": N_("Out of range"),
    "spike": N_("Spike"),
    "marker": N_("Disguised missing-value marker"),
    "stuck": N_("Stuck or dead sensor"),
    "gust": N_("Gust below the mean"),
    "disagreement": N_("Disagrees with other sensors"),
    "manual": N_("Flagged by an analyst"),
}


def flag_keys(bits: int) -> list[str]:
    """Return the keys in `FLAG_NAMES` of the flags that are set in `bits`."""
    return [key for key in FLAG_NAMES if bits & QualityFlag[key.upper()]]


# Released names, which scripts may still use.
Flag = QualityFlag
