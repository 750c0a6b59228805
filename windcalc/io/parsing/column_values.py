"""From a column's cells to values in the standard unit of its quantity."""

from dataclasses import dataclass

import numpy as np

from windcalc.arrays import Floats, Ints, Mask
from windcalc.data.quantities import QUANTITIES
from windcalc.io.errors import ReadError, quoted
from windcalc.io.parsing import units
from windcalc.io.parsing.columns import Source
from windcalc.io.parsing.evidence import SeriesColumn
from windcalc.io.parsing.numeric_cells import Numbers
from windcalc.io.parsing.vocabulary import SPEED_LIKE
from windcalc.io.read_result import MAX_LISTED, Skipped
from windcalc.messages import message
from windcalc.notices import Notice, notice

MIN_RECORDS_FOR_SCALE = 100
MAX_STRAY_SHARE = 0.01
VARIABLE_IN_TENS = 99


@dataclass
class ValueReader:
    """This converts the columns of one table. `timed` marks its rows that have a time."""

    lines: Ints
    timed: Mask
    skipped: Skipped
    notices: list[Notice]
    unit_assumed: bool = False

    def column(self, source: Source, numbers: Numbers) -> SeriesColumn | None:
        """Convert a source's numbers to the standard unit, or return None if they are unusable."""
        quantity = source.meaning.quantity or ""
        in_source = np.ones(len(self.timed), bool) if source.rows is None else source.rows
        values = np.where(in_source, numbers.values, np.nan)
        unreadable = numbers.unreadable & in_source & self.timed
        if unreadable.sum() > np.count_nonzero(~np.isnan(values)):
            if quantity == "speed" and not source.meaning.weak:
                row = int(np.argmax(unreadable))
                cell = quoted(source.cells[row].as_py())
                problem = message("not_a_wind_speed", column=quoted(source.name), cell=cell)
                raise ReadError(problem, int(self.lines[row]))
            return None
        self._skip(source, unreadable, "not_a_number")
        if np.isnan(values).all():
            return None

        unit = source.meaning.unit or numbers.unit
        values[units.markers(values, quantity, unit)] = np.nan
        if source.factors is not None:
            values = (values * source.factors).round(6)
        present = values[~np.isnan(values)]
        if not len(present):
            return None
        if quantity == "direction":
            return self._directions(source, values, unit)
        if quantity == "irradiance":  # its unit may depend on the time step, which comes later
            return SeriesColumn(source, values, unit or "")
        if not units.base(unit):
            unit = (unit or "") + self._unstated_unit(source, present / 10 if unit else present)
        elif quantity in ("pressure", "temperature") and not source.chosen:
            unit = self._checked_unit(source, present, unit or "")
        return SeriesColumn(source, units.convert(values, quantity, unit or ""), unit or "")

    def _skip(self, source: Source, marked: Mask, code: str) -> None:
        rows = np.flatnonzero(marked)
        cells = (quoted(source.cells[int(row)].as_py()) for row in rows[:MAX_LISTED])
        reasons = [message(code, cell=cell, column=quoted(source.name)) for cell in cells]
        self.skipped.add(self.lines[rows], reasons)

    def _unstated_unit(self, source: Source, present: Floats) -> str:
        """Choose the unit of a column that states none: m/s for speeds, else by the values."""
        quantity = source.meaning.quantity or ""
        if quantity in SPEED_LIKE:
            if quantity in ("speed", "east"):
                self.unit_assumed = True
                self.notices.append(notice("unit_assumed"))
            return "m/s"
        unit = units.evident_unit(present, quantity)
        if quantity == "temperature" and unit != "°C":
            self.notices.append(notice("unit_inferred", column=quoted(source.name), unit=unit))
        return unit

    def _checked_unit(self, source: Source, present: Floats, stated: str) -> str:
        """The stated unit, unless the values are impossible in it and possible in another."""
        quantity = source.meaning.quantity or ""
        low, high = QUANTITIES[quantity].possible
        usual = np.median(present[:: len(present) // 5000 + 1], keepdims=True)
        if low <= units.convert(usual, quantity, stated)[0] <= high:
            return stated
        evident = units.evident_unit(present, quantity)
        if not low <= units.convert(usual, quantity, evident)[0] <= high:
            return stated
        name = quoted(source.name)
        self.notices.append(notice("unit_corrected", column=name, stated=stated, unit=evident))
        return evident

    def _directions(self, source: Source, values: Floats, unit: str | None) -> SeriesColumn | None:
        """In degrees, or in the tens of degrees of synoptic reports; a few slips change nothing."""
        present = values[~np.isnan(values) & (values != VARIABLE_IN_TENS)]
        small = present[(present <= 36) & (present % 1 == 0)]
        strays = len(present) - len(small)
        if unit == units.TENS_OF_DEGREES and strays > len(small):
            unit = "°"  # someone has converted the values, and kept the header
        elif (
            unit != units.TENS_OF_DEGREES
            and len(present) >= MIN_RECORDS_FOR_SCALE
            and strays <= MAX_STRAY_SHARE * len(present)
            and len(np.unique(small)) >= 6
        ):
            code = "direction_in_tens" if np.sort(small)[-2] > 32 else "direction_coded"
            self.notices.append(notice(code, column=quoted(source.name)))
            if code == "direction_coded":
                return None
            unit = units.TENS_OF_DEGREES
        if unit != units.TENS_OF_DEGREES:
            unit = unit if units.base(unit) else f"{unit or ''}°"
            return SeriesColumn(source, units.convert(values, "direction", unit or ""), unit or "")
        self._skip(source, (values > 36) & (values != VARIABLE_IN_TENS), "not_tens_of_degrees")
        # In this code north is 36, and 0 is a calm.
        is_direction = (values <= 36) & ((values > 0) | (36 not in small))
        if not is_direction.any():
            return None
        return SeriesColumn(source, np.where(is_direction, 10 * values, np.nan), unit)
