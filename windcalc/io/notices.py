"""What the readers may have to say."""

from windcalc.notices import Notices

notice = Notices(
    {
        "unit_assumed": (
            "serious",
            "The file does not give the unit of the wind speed, so m/s is assumed. "
            "If it is km/h or knots, every figure is far too high.",
        ),
        "unit_overruled": ("warning", "The file says {stated}, but {unit} was used as asked."),
        "unit_inferred": ("note", "{column} has no unit; its values show that it is in {unit}."),
        "height_assumed": (
            "warning",
            "The file does not give the anemometer's height, so 10 m is assumed.",
        ),
        "quantity_assumed": (
            "warning",
            "Nothing in the file says what the values of {column} are; "
            "they are taken for wind speeds.",
        ),
        "date_order_inferred": (
            "note",
            "The dates could be read either way; only {example} as {reading} makes them run on.",
        ),
        "dates_swapped": (
            "warning",
            "A spreadsheet had exchanged day and month in {count} dates; they were put back.",
        ),
        "rows_skipped": (
            "warning",
            "Rows or cells that could not be read were skipped: {count}. "
            "The first is on line {line}: {reason}",
        ),
        "times_repeated": (
            "warning",
            "Times that appear more than once with different values: {count}. The first was kept.",
        ),
        "values_conflict": (
            "warning",
            "Values that differ from an earlier file's for the same time: {count}. "
            "The later file's are used.",
        ),
        "direction_in_tens": (
            "warning",
            "{column} runs from 0 to 36, so it is read as tens of degrees.",
        ),
        "direction_coded": (
            "warning",
            "{column} holds small whole numbers, not degrees, and is left out.",
        ),
        "place_differs": (
            "serious",
            "The file is from {latitude:g}°, {longitude:g}°, far from this station. "
            "If it belongs to another station, undo its import.",
        ),
        "part_skipped": ("warning", "{part} was not read: {reason}"),
        "daylight_saving_absent": (
            "note",
            "The file has times that {zone} skips in spring, so it is read as standard time.",
        ),
        "modelled_data": (
            "warning",
            "These winds come from a weather model ({source}), not from an anemometer. "
            "A model misses local terrain and can be far off.",
        ),
    }
)
