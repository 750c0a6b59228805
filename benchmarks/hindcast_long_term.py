"""From 180-day windows of brightwind's mast, predict its whole overlap with MERRA-2 NE."""

from dataclasses import replace

import numpy as np

from tests.inputs import brightwind_file, dataset_of
from windcalc.assessment.options import Options
from windcalc.assessment.pipeline import assess
from windcalc.data.dataset import Dataset

WINDOW, STRIDE = np.timedelta64(180, "D"), np.timedelta64(10, "D")
METHODS = [
    ("variance_ratio", 1),
    ("variance_ratio", 12),
    ("linear_regression", 1),
    ("linear_regression", 12),
]


def between(record: Dataset, start: np.datetime64, end: np.datetime64) -> Dataset:
    return replace(
        record, channels=[c.where((c.times >= start) & (c.times < end)) for c in record.channels]
    )


def main() -> None:
    mast = dataset_of(brightwind_file("demo_data.csv"), speed="Spd80mN")
    reference = dataset_of(brightwind_file("MERRA-2_NE_2000-01-01_2017-06-30.csv"))
    start, end = mast.channels[0].times[0], reference.channels[0].times[-1]
    mast, reference = between(mast, start, end), between(reference, start, end)
    plain = Options(turbines=[], heights_m=[80], air_density_kg_m3=1.225)
    # A corrected figure is of a mean year, so it is held against the overlap's mean year.
    truth = assess(mast, plain, {}).heights[0]
    starts = np.arange(start, end - WINDOW, STRIDE)
    print(
        f"{len(starts)} windows\n\n| Method | Sectors | Mean speed | Power density |\n"
        + "|---" * 4
        + "|"
    )
    for method, sectors in (("uncorrected", 1), *METHODS):
        corrected = method != "uncorrected"
        chosen = {"long_term": {"method": method, "sectors": sectors}} if corrected else {}
        options, errors = Options.model_validate(plain.model_dump() | chosen), []
        for first in starts:
            window = between(mast, first, first + WINDOW)
            (found,) = assess(window, options, {}, reference if corrected else None).heights
            errors.append(
                (found.mean_ms / truth.mean_ms, found.power_density_w_m2 / truth.power_density_w_m2)
            )
        speed, power = np.sqrt(np.mean((np.array(errors) - 1) ** 2, axis=0))
        print(f"| {method} | {sectors} | {speed:.2%} | {power:.1%} |")


if __name__ == "__main__":
    main()
