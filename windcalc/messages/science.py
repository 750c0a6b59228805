"""Why a figure of the science cannot be computed."""

from windcalc.messages.markers import N_, Sentence

ERRORS: dict[str, Sentence] = {
    "speeds_do_not_vary": N_("The speeds do not vary."),
    "too_few_bins": N_("The speeds fill too few bins to draw a line through."),
    "median_ranks_need_records": N_("Median ranks need the single records."),
    "too_few_storms": N_("The record holds too few separate storms."),
    "extremes_need_finer_step": N_(
        "Extremes need a reading at least every three hours; means hide the peaks."
    ),
    "extremes_need_a_year": N_("Extremes need a record of at least one whole year."),
    "estimator_needs_records": N_("This estimator needs the single records."),
    "estimator_needs_std": N_("This estimator needs σ."),
    "all_calm": N_("Every record is a calm."),
    "too_few_records_to_fit": N_("A fit needs at least five records that are not calm."),
    "below_roughness_length": N_("The log law holds only above the roughness length."),
    "sensor_shows_no_wind": N_("A sensor shows no wind."),
    "speeds_not_rounded": N_("The speeds are not reported in coarse steps."),
    "mixture_needs_more_records": N_(
        "A mixture needs 500 records that are not calm, with ten different speeds."
    ),
    "overlap_too_short": N_(
        "The two records share less than 90 days, or 12 months of monthly means."
    ),
    "correlation_too_weak": N_("The reference explains less than half of the site's variation."),
    "reference_too_short": N_(
        "The reference must cover every month, and far more time than the site."
    ),
    "too_few_turbulence_records": N_("Too few records above 3 m/s have a standard deviation."),
    "too_short_to_resample": N_("The record is too short or too calm to be resampled."),
    "shape_out_of_range": N_("The speeds vary too little or too wildly for a Weibull curve."),
    "loan_outlasts_project": N_("The loan must end within the life of the project."),
    "no_irr": N_("There is no IRR: at no rate does the owner's cash just repay the owner's stake."),
    "several_irr": N_("There is no single IRR, as the owner's cash changes sign more than once."),
}
