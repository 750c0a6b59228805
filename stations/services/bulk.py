"""Create many stations from a table: all of them, or none."""

import re
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from accounts import audit
from accounts.models import Event, Organisation, User
from stations.models import Station
from webcommon.errors import (
    invalid,
    message_of,
    validation_error,
)
from webcommon.translation import translate
from windcalc.io.errors import ReadError
from windcalc.io.parsing.metadata import degrees
from windcalc.io.parsing.vocabulary import role, spaced
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import head_lines, separators, split
from windcalc.io.tables.text import fold
from windcalc.io.tables.unpack import documents

MAX_STATIONS = 10_000
MAX_BYTES = 10_000_000
FIELDS_BY_ROLE = {
    "name": "name",
    "station": "code",
    "latitude": "latitude",
    "longitude": "longitude",
    "elevation": "elevation_m",
}
FIELDS_BY_NAME = {
    "code": "code",
    "elevation m": "elevation_m",
    "region": "region",
    "setting": "setting",
    "timezone": "timezone",
    "time zone": "timezone",
    "notes": "notes",
    "public": "public",
}


def _columns_by_field(header: list[str]) -> dict[str, int]:
    columns: dict[str, int] = {}
    for index, name in enumerate(header):
        field = FIELDS_BY_NAME.get(spaced(name)) or FIELDS_BY_ROLE.get(role(name) or "")
        if field and spaced(name) != "id":  # an export's own id is no agency's code
            columns.setdefault(field, index)
    if "name" not in columns and "code" in columns:  # a column headed Station holds names
        columns["name"] = columns.pop("code")
    return columns


def _field_value(field: str, cell: str) -> Any:
    if field == "public":
        return fold(cell) in ("true", "yes", "oui", "1", "vrai")
    if field == "setting":
        return re.sub("[ _]", "-", fold(cell))
    if field not in ("latitude", "longitude", "elevation_m"):
        return re.sub(r"^'(?=\s*[=+@-])", "", cell)
    value = number(cell)
    if value is None and field != "elevation_m" and re.search(r"°|[nsewo]$", fold(cell)):
        value = degrees(fold(cell))
    return cell or None if value is None else value


def _read_rows(data: bytes) -> list[tuple[int, dict[str, Any]]]:
    text = documents(data)[0].text if len(data) <= MAX_BYTES else ""
    if not text or len(text) > MAX_BYTES or text.count("\n") > MAX_STATIONS + 20:
        raise invalid("table_too_long", _("A table may hold 10,000 stations at most."), "file")
    lines = text.split("\n")
    for separator in (
        *(candidate for candidate in separators(head_lines(text)) if candidate != " "),
        "\t",
    ):
        rows = [
            (line_number, row)
            for line_number, line in enumerate(lines, 1)
            if any(row := split(line, separator))
        ]
        for top, (_line, header) in enumerate(rows[:10]):
            if columns := _columns_by_field(header):
                return [
                    (
                        line_number,
                        {
                            field: _field_value(field, row[index])
                            for field, index in columns.items()
                            if index < len(row)
                        },
                    )
                    for line_number, row in rows[top + 1 :]
                ]
    raise invalid(
        "name_column_missing", _("The table needs a header with a column called name."), "file"
    )


def create_stations(user: User, organisation: Organisation, data: bytes) -> list[Station]:
    """Create a station for each row of a table. If any row is invalid, none is created."""
    try:
        rows = _read_rows(data)
    except ReadError as error:
        raise validation_error(error.full_message, "file") from None
    existing = Station.objects.filter(organisation=organisation, archived_at=None)
    taken = {code or name for code, name in existing.values_list("code", "name")}
    stations, row_errors = [], []
    for line, values in rows:
        station = Station(organisation=organisation, created_by=user, **values)
        try:
            station.clean_fields(exclude=["organisation", "created_by"])
            if (station.code or station.name) in taken:
                field = "code" if station.code else "name"
                raise invalid("station_exists", _("There is such a station already."), field)
        except ValidationError as error:
            for field, errors in error.error_dict.items():
                sentence = _("Line {line}, {field}: {problem}")
                problem = translate(message_of(errors[0]))
                row_errors.append(
                    invalid("row_invalid", sentence, line=line, field=field, problem=problem)
                )
        taken.add(station.code or station.name)
        stations.append(station)
    if row_errors:
        raise ValidationError({"file": row_errors[:20]})
    if not stations:
        raise invalid("no_rows", _("The table has no rows."), "file")
    with transaction.atomic():
        Station.objects.bulk_create(stations)
        Event.objects.bulk_create(
            audit.event(user, Event.Verb.CREATED, station) for station in stations
        )
    return stations
