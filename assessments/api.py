from typing import Any

from django.http import Http404
from django.urls import path, re_path
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts import audit
from accounts.api_permissions import ReadOnlyViewSet
from accounts.permissions import acting_organisation, get_permitted_or_404
from assessments import downloads, queries, scenarios, serializers, services
from assessments.models import Batch, Run, Share
from assessments.urls import BRIEF, CHART, COMPARISON_FILE, FILE, RUN
from jobs.api import JobViewSet
from jobs.models import cancel
from stations.filters import JobFilters
from stations.models import Station
from webcommon.api.fields import IdFilter
from webcommon.errors import invalid
from webcommon.pages import ids_in

BINARY = {(200, "*/*"): OpenApiTypes.BINARY}
RUNS = OpenApiParameter(
    "runs", required=True, description="Two to six ids of assessments, such as 4,7."
)
CHART_PARAMETERS = [
    OpenApiParameter("name", str, "path"),
    OpenApiParameter("kind", str, "path", enum=["svg", "png"]),
]


class RunFilters(JobFilters):
    batch = IdFilter("batch_id")
    site = IdFilter("site_id")


class Runs(JobViewSet):
    """Assessments. A list leaves out each one's `result`."""

    queryset = Run.objects.select_related("station", "site", "reference", "organisation")
    filterset_class = RunFilters
    ordering_fields = [
        *JobViewSet.ordering_fields,
        "power_density_50m_w_m2",
        "net_capacity_factor",
        "lcoe",
    ]
    needs = {"copy": "view"}

    def get_serializer_class(self) -> Any:
        return (
            serializers.RunRowSerializer
            if self.action in ("list", "league")
            else serializers.RunSerializer
        )

    @extend_schema(request=serializers.NewRunSerializer, responses={202: serializers.RunSerializer})
    def create(self, request: Request) -> Response:
        given = self.validated(serializers.NewRunSerializer)
        return self.shown(services.start_by_ids(self.user, **given), 202)

    @extend_schema(request=serializers.ScenarioSerializer, responses=serializers.RunSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        """Name the run, or choose it as the official report of its station or site."""
        run = self.get_object()
        scenarios.edit(self.user, run, **self.validated(serializers.ScenarioSerializer))
        return self.shown(run)

    @extend_schema(
        request=serializers.OptionsSerializer, responses={202: serializers.RunSerializer}
    )
    @action(["POST"], detail=True)
    def copy(self, request: Request, pk: str) -> Response:
        """Run again on today's data, with these options over those of the first run."""
        run, given = self.get_object(), self.validated(serializers.OptionsSerializer)
        again = services.start_again(
            self.user,
            run,
            given.get("options", {}),
            given.get("organisation"),
            given.get("name", ""),
        )
        return self.shown(again, 202)

    @extend_schema(
        parameters=[
            OpenApiParameter("by", enum=list(queries.RANKINGS)),
            OpenApiParameter("search"),
            OpenApiParameter("region"),
            OpenApiParameter("setting"),
        ],
        responses=serializers.RunRowSerializer(many=True),
        filters=False,
    )
    @action(["GET"], detail=False)
    def league(self, request: Request) -> Response:
        """The official assessment of each station, the best first."""
        page = self.paginate_queryset(queries.league(self.user, request.query_params))
        return self.get_paginated_response(self.get_serializer(page, many=True).data)

    @extend_schema(
        parameters=[
            OpenApiParameter("kind", str, "path", enum=["pdf", "xlsx", "html", "json", "tab"])
        ],
        responses={(200, "application/json"): OpenApiTypes.OBJECT, **BINARY},
    )
    def report(self, request: Request, pk: str, kind: str) -> Any:
        return downloads.run_file(self.get_object(), kind)

    @extend_schema(responses=BINARY)
    def brief(self, request: Request, pk: str) -> Any:
        """One page for a decision-maker."""
        return downloads.run_file(self.get_object(), "brief")

    @extend_schema(parameters=CHART_PARAMETERS, responses=BINARY)
    def chart(self, request: Request, pk: str, name: str, kind: str) -> Any:
        return downloads.chart(request._request, [self.get_object()], name, kind)

    def compared(self) -> Any:
        return downloads.compared_runs(self.user, ids_in(self.request.query_params.getlist("runs")))

    @extend_schema(
        parameters=[RUNS, OpenApiParameter("kind", str, "path", enum=["pdf", "xlsx", "html"])],
        responses=BINARY,
    )
    def comparison(self, request: Request, kind: str) -> Any:
        """Several assessments side by side."""
        return downloads.comparison_file(self.compared(), kind)

    @extend_schema(parameters=[RUNS, *CHART_PARAMETERS], responses=BINARY)
    def comparison_chart(self, request: Request, name: str, kind: str) -> Any:
        return downloads.chart(request._request, self.compared(), name, kind)

    @extend_schema(responses=serializers.ReferenceSerializer(many=True), filters=False)
    def references(self, request: Request, pk: int) -> Response:
        """Stations whose record could serve as this one's long-term reference."""
        found = queries.references_for(self.user, get_permitted_or_404(Station, self.user, pk))
        return self.get_paginated_response(self.paginate_queryset(found))  # type: ignore[arg-type]


class Batches(ReadOnlyViewSet):
    """Many stations in one go. `assessments/?batch=ID` lists the runs."""

    queryset = Batch.objects.select_related("organisation")
    serializer_class = serializers.BatchSerializer

    @extend_schema(
        request=serializers.NewBatchSerializer, responses={202: serializers.BatchSerializer}
    )
    def create(self, request: Request) -> Response:
        given = self.validated(serializers.NewBatchSerializer)
        stations = list(Station.objects.restrict(self.user).filter(pk__in=given["stations"]))
        if len(stations) < len(set(given["stations"])):
            raise Http404
        owner = acting_organisation(
            self.user, given.get("organisation"), stations[0].organisation_id
        )
        batch = services.start_batch(self.user, owner, stations, given.get("options", {}))
        return Response(self.get_serializer(batch).data, status=202)

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def cancel(self, request: Request, pk: str) -> Response:
        """Cancel the runs that have not finished."""
        cancel((batch := self.get_object()).runs.all())
        return Response(self.get_serializer(batch).data)


class Shares(mixins.CreateModelMixin, mixins.DestroyModelMixin, ReadOnlyViewSet):
    """Links that show one report to someone with no account. Deleting one revokes it."""

    queryset = Share.objects.all()
    serializer_class = serializers.ShareSerializer

    def perform_create(self, serializer: Any) -> None:
        run = get_permitted_or_404(Run, self.user, serializer.validated_data["run_id"], "change")
        if run.result is None:
            raise invalid(
                "assessment_unfinished",
                _("Only a finished assessment can be shared."),
                "assessment",
            )
        link = serializer.instance = Share(run=run, organisation=run.organisation)
        audit.save(self.user, link)
        serializer.instance.url = self.request.build_absolute_uri(link.get_absolute_url())

    def perform_destroy(self, instance: Share) -> None:
        audit.remove(self.user, instance)


def _get(method: str) -> Any:
    return Runs.as_view({"get": method}, detail=True)


ROUTES = {"assessments": Runs, "batches": Batches, "shares": Shares}
PATHS = [
    re_path(RUN + FILE, _get("report"), name="assessments-report"),
    re_path(RUN + BRIEF, _get("brief"), name="assessments-brief"),
    re_path(RUN + CHART, _get("chart"), name="assessments-chart"),
    re_path(r"^compare/" + COMPARISON_FILE, _get("comparison"), name="comparison-file"),
    re_path(r"^compare/" + CHART, _get("comparison_chart"), name="comparison-chart"),
    path("stations/<int:pk>/references/", _get("references"), name="stations-references"),
]
