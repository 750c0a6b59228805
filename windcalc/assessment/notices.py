"""What an assessment may have to say."""

from windcalc.notices import Notices

notice = Notices(
    {
        "simulated_data": (
            "serious",
            "The data are simulated. These figures describe no real site.",
        ),
        "months_absent": (
            "serious",
            "The data cover only {count} of the 12 months. Yearly figures show what a whole year "
            "of such wind would give; the months that are missing may be quite different.",
        ),
        "averaged_data": (
            "serious",
            "The speeds are daily or monthly means. Averaging hides the strong winds that carry "
            "most of the energy, so power density is understated, typically by a fifth for daily "
            "means and by nearly half for monthly means. Turbine figures are uncertain for the "
            "same reason.",
        ),
        "hours_uneven": (
            "serious",
            "The records come from only part of the day. Wind differs between day and night, so "
            "the figures may be well off: too high, as a rule, if nights are missing.",
        ),
        "low_coverage": ("warning", "Only {percent} % of the record's span has usable data."),
        "few_records": ("serious", "Usable records: {count}. That is too few to describe a site."),
        "speeds_constant": (
            "serious",
            "Every record shows the same speed. The anemometer is probably stuck or dead.",
        ),
        "series_unused": (
            "warning",
            "{series} is not used, as it is another kind of record: daily or monthly means, finer "
            "readings or a typical year. A long one can serve as the long-term reference.",
        ),
        "reference_break": (
            "serious",
            "The reference's mean speed changes by {percent:+d} % around {year}, as if its sensor "
            "was moved or replaced. The correction may be far off; use only the later years.",
        ),
        "records_flagged": (
            "warning",
            "Records left out by quality control: {count}. With them, power density would be "
            "{with_flagged:g} W/m² instead of {without:g} W/m².",
        ),
        "quality_off": (
            "serious",
            "Quality control is off, and {count} records that it doubts are in these figures.",
        ),
        "steps_mixed": (
            "warning",
            "The record mixes time steps. Each record counts once, so the stretches with the "
            "shorter step weigh more.",
        ),
        "times_in_utc": (
            "note",
            "Hours and months are in UTC, as the station's time zone is not known.",
        ),
        "many_calms": (
            "warning",
            "{percent} % of the records are calms. So many can mean a worn or sheltered "
            "anemometer.",
        ),
        "speeds_implausible": (
            "serious",
            "A mean of {mean_ms:g} m/s is more than almost any site has. Check the unit.",
        ),
        "density_assumed": (
            "warning",
            "Air density is taken as 1.225 kg/m³, as at sea level and 15 °C. Give the station's "
            "elevation: at 2,000 m there is a fifth less power in the wind.",
        ),
        "density_from_elevation": (
            "note",
            "Air density comes from the elevation and the standard atmosphere. "
            "A hot site has lighter air than that.",
        ),
        "pressure_refused": (
            "warning",
            "The measured pressure does not fit the station's elevation, so it was not used. "
            "It may be reduced to sea level.",
        ),
        "pressure_unchecked": (
            "warning",
            "The measured pressure is near that of sea level and the elevation is not known. "
            "If the station lies high, air density is overstated: give its elevation.",
        ),
        "shear_assumed": (
            "warning",
            "Wind was measured at {height_m:g} m only. Figures for other heights rest on an "
            "assumed law; the laws side by side show how much that matters.",
        ),
        "shear_implausible": (
            "warning",
            "The anemometers give a shear exponent of {shear:g}, which is not believable. "
            "Check their heights. The 1/7 power law is used instead.",
        ),
        "low_sensor": (
            "warning",
            "An anemometer at {height_m:g} m feels every nearby tree and wall. Its speeds were "
            "carried up by the FAO-56 profile for short grass.",
        ),
        "fit_unavailable": (
            "note",
            "The {wanted} fit cannot be made for every period; the recommended fit stands in.",
        ),
        "no_fit": (
            "warning",
            "No Weibull curve fits these speeds. Turbines with no tabulated curve are run "
            "with k = 2.",
        ),
        "table_input": (
            "warning",
            "The input is a table of statistics, not a record. Power density and energy come from "
            "Weibull curves through its figures. There is no quality control, histogram, ranking "
            "of fits, rose or daily cycle.",
        ),
        "rayleigh_assumed": (
            "serious",
            "Only a mean speed is given, so a Rayleigh distribution (k = 2) is assumed. A steadier "
            "wind, such as a monsoon, has far less power at the same mean; give σ or k if known.",
        ),
        "narrow_spread": (
            "serious",
            "σ is very small beside the mean. If it is the spread of daily or monthly means, and "
            "not of single readings, power density is much understated.",
        ),
        "table_disagrees": (
            "warning",
            "Rows whose mean does not follow from their k and c: {count}. The figures rest on k "
            "and c.",
        ),
        "rows_unused": ("note", "Rows not used, as others cover the same months: {count}."),
        "frequency_table_input": (
            "warning",
            "The input is a frequency table, taken to describe a whole year. It has no times, so "
            "there is no quality control and there are no months, seasons or daily cycle.",
        ),
        "reference_declined": ("warning", "No long-term correction was made. {reason}"),
        "clock_offset": (
            "note",
            "The reference matches best with its times moved by {hours:+d} h, and was moved so.",
        ),
        "two_seasons": (
            "note",
            "This site has two distinct winds, which no single Weibull curve describes well. "
            "Do not carry its yearly k and c into other work.",
        ),
        "class_too_low": (
            "warning",
            "{turbine} is built for a 50-year wind of {built_for_ms:g} m/s, and about {v50_ms:g} "
            "m/s is to be expected at its hub.",
        ),
        "class_doubtful": (
            "warning",
            "The mean wind at the hub of {turbine} calls for IEC class {needed}, which is more "
            "than it is built for.",
        ),
        "class_unknown": (
            "warning",
            "The wind at the hub of {turbine} calls for IEC class {needed}, and its own class is "
            "not known here. Ask the maker.",
        ),
        "generic_prices": (
            "warning",
            "Turbines without a quoted price are costed at generic United States figures. "
            "Local prices may be far from these; enter quotes before deciding.",
        ),
        "prices_missing": (
            "warning",
            "Turbines with no price in {currency} have no costs: {count}. "
            "Generic prices exist only in USD.",
        ),
        "hub_height_unsuitable": (
            "warning",
            "Turbines whose rotor is too large for a hub at {height_m:g} m keep their own: "
            "{count}.",
        ),
    }
)
