from stations.models.imports import Import, Preview, Refresh, Upload, UploadPart
from stations.models.series import Block, Flag, Month, Series, Summary
from stations.models.station import Station

__all__ = [
    "Block",
    "Flag",
    "Import",
    "Month",
    "Preview",
    "Refresh",
    "Series",
    "Station",
    "Summary",
    "Upload",
    "UploadPart",
]
