"""Compile the map's names from two of Natural Earth's layers (public domain). It needs pyshp.

python -m scripts.build_places ne_10m_admin_0_countries.dbf ne_10m_populated_places_simple.dbf
"""

import json
import sys
from typing import Any

import shapefile

from scripts.build_outlines import EAST, NORTH, SOUTH, TARGET, WEST

# Beyond the Horn of Africa and Arabia only the larger towns are kept, for a slow link.
MAX_RANK_ELSEWHERE = 4


def rows(path: str) -> list[dict[str, Any]]:
    with open(path, "rb") as table:
        for encoding in ("utf-8", "cp1252"):
            try:
                reader = shapefile.Reader(dbf=table, encoding=encoding)
                return [record.as_dict() for record in reader.records()]
            except (UnicodeDecodeError, shapefile.ShapefileException):
                table.seek(0)
    raise ValueError(f"{path} is in neither UTF-8 nor Windows-1252")


def main(countries_path: str, towns_path: str) -> None:
    """Countries are kept by their ISO code, so that Babel can name them in any language."""
    countries: dict[str, list[Any]] = {}
    for row in sorted(rows(countries_path), key=lambda row: (row["MIN_LABEL"], -row["POP_EST"])):
        if (code := row["ISO_A2_EH"]) not in ("-99", "AQ"):
            countries.setdefault(code, [code, round(row["LABEL_Y"], 2), round(row["LABEL_X"], 2)])
    towns = [
        [row["name"], round(row["latitude"], 2), round(row["longitude"], 2)]
        for row in sorted(rows(towns_path), key=lambda row: (row["scalerank"], -row["pop_max"]))
        if row["scalerank"] <= MAX_RANK_ELSEWHERE
        or (SOUTH <= row["latitude"] <= NORTH and WEST <= row["longitude"] <= EAST)
    ]
    places = {"countries": list(countries.values()), "towns": towns}
    text = json.dumps(places, ensure_ascii=False, separators=(",", ":"))
    TARGET.with_name("places.json").write_text(f"{text}\n", "utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
