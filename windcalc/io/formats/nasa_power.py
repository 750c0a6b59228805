"""NASA POWER's downloads."""

import re

from windcalc.io.parsing.file_format import (
    Format,
    stated,
)
from windcalc.io.parsing.time_conventions import Convention

NASA_POWER = Format(
    "nasa_power",
    "NASA POWER",
    r"nasa/power|\byear (?:doy|mo dy)\b.* ws(?:2|10|50)m\b",
    columns={"ps": "pressure (kPa)"},
    convention=lambda table: Convention(
        0 if any(re.search(r"\bin UTC", " ".join(row)) for row in table.preamble) else None
    ),
    wind=stated("m/s"),
    modelled=True,
)
