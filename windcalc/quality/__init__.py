"""Find readings that cannot be trusted. A check returns a mask, and nothing is ever changed."""

from enum import IntFlag

from windcalc.messages.sentences import N_


class QualityFlag(IntFlag):
    """Why a value is left out. The bits are stored with the values, so they never change."""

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
    return [key for key in FLAG_NAMES if bits & QualityFlag[key.upper()]]


# Released names, which scripts may still use.
Flag = QualityFlag
