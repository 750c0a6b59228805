"""What can be wrong with a turbine or its power curve."""

from windcalc.messages.markers import N_, Level, Sentence

ERRORS: dict[str, Sentence] = {
    "curve_file_too_large": N_("The file is larger than 5 MB, which no power curve is."),
    "xml_unreadable": N_("The XML cannot be read: {cause}."),
    "wtg_without_table": N_("The XML holds no PerformanceTable, so it is no .wtg file."),
    "wtg_point_incomplete": N_("A DataPoint lacks its WindSpeed or PowerOutput."),
    "no_power_curve_found": N_(
        "No power curve was found. Give a column of speeds and a column of kW."
    ),
    "curve_point_unreadable": N_("{cells} is not a speed and a power."),
    "curve_or_speeds_required": N_("Give a power curve, or the cut-in, rated and cut-out speeds."),
    "curve_speeds_out_of_order": N_(
        "Cut-in must lie below the rated speed, and cut-out not below it."
    ),
    "hub_too_low": N_("The hub is too low for this rotor: the blades would touch the ground."),
    "curve_out_of_order": N_(
        "The power curve is out of order: {speed_ms:g} m/s follows {previous_ms:g} m/s."
    ),
    "curve_too_short": N_("A power curve needs three points or more, and some power."),
    "curve_speeds_out_of_range": N_("A power curve's speeds must lie between 0 and 60 m/s."),
    "curve_far_from_nameplate": N_(
        "The curve peaks at {peak_kw:g} kW, far from the nameplate of {rated_kw:g} kW. Check "
        "that both are in kW."
    ),
    "cut_out_too_low": N_("Cut-out lies below the speeds at which the curve gives power."),
}

WARNINGS: dict[str, tuple[Level, Sentence]] = {
    "beyond_betz": (
        "serious",
        N_(
            "The power curve of {turbine} claims {percent} % of the wind's power; no rotor can "
            "take more than 59 %. Check its units and the rotor diameter."
        ),
    ),
    "curve_assumed": (
        "note",
        N_(
            "{turbine} has no published power curve here; one is assumed from its cut-in, rated "
            "and cut-out speeds, which tends to flatter it in light wind."
        ),
    ),
    "curve_extended": (
        "note",
        N_(
            "The power curve of {turbine} ends at {last_ms:g} m/s; its last value is held up to "
            "{cut_out_ms:g} m/s."
        ),
    ),
    "peak_above_nameplate": (
        "note",
        N_(
            "{turbine} peaks at {peak_kw:g} kW, above its nameplate of {rated_kw:g} kW. Its "
            "capacity factor is measured against the nameplate."
        ),
    ),
}
