"""Why a job can fail."""

from windcalc.messages import SENTENCES
from windcalc.messages.markers import N_, Sentence

ERRORS: dict[str, Sentence] = {
    "station_archived": N_("The station was archived."),
    "station_not_public": N_("The station is no longer public."),
    "worker_stopped": N_(
        "The worker stopped each of the three times that it tried this job, perhaps for lack "
        "of memory. Nothing was stored."
    ),
    "out_of_memory": N_(
        "The server ran out of memory. Nothing was stored. Try a smaller part of the data."
    ),
    "unexpected_error": N_(
        "An unexpected error stopped the work. Nothing was stored; the server's log has the cause."
    ),
    "disk_full": N_(
        "The server's disk is full. Nothing was stored. Free some space and try again."
    ),
    "station_archived_during_import": N_("The station was archived before the import finished."),
}
SENTENCES.update(ERRORS)
