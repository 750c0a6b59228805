"""A worker's part: download a site's elevation map."""

from django.core.files.base import ContentFile

from jobs.models import JobFailed
from sites import queries, services
from sites.models import TerrainFetch
from stations.services import uploads
from windcalc.io.elevation_files import as_geotiff
from windcalc.io.fetch.services import FetchError
from windcalc.io.fetch.terrain import CREDIT, fetch_terrain


def execute_terrain_fetch(job: TerrainFetch) -> None:
    try:
        elevation = fetch_terrain(job.site.position, queries.places(job.site), job.set_progress)
    except FetchError as error:
        raise JobFailed(error.message) from None
    file = ContentFile(as_geotiff(elevation, CREDIT), "Terrain Tiles (Mapzen, USGS, NOAA).tif")
    upload = uploads.save_upload(file, job.organisation, job.created_by)
    with job.finishing():
        services.set_terrain(job.created_by, job.site, [upload])
