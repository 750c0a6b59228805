"""Save an organisation's turbines, and install the built-in ones."""

from typing import Any

import pydantic
from django.db import connections
from django.utils.text import slugify
from django.utils.translation import gettext as _

from accounts import audit
from accounts.models import Organisation, User
from turbines.models import CATALOG, Turbine
from turbines.queries import available
from webcommon.errors import invalid, validation_error, validation_errors
from windcalc.io.errors import ReadError
from windcalc.turbines.catalog import catalog
from windcalc.turbines.curve_files import MAX_BYTES, read_curve_file
from windcalc.turbines.spec import TurbineSpec
from windcalc.validation import field_errors


def install_catalog(using: str = "default", **details: Any) -> None:
    """After every migration, bring the built-in rows up to the data file. None is ever deleted."""
    if Turbine._meta.db_table not in connections[using].introspection.table_names():
        return
    owner, _made = Organisation.objects.get_or_create(slug=CATALOG, defaults={"name": "Windsite"})
    held = dict(Turbine.objects.filter(organisation=owner).values_list("slug", "spec"))
    fresh = [
        Turbine(organisation=owner, built_in=True, **Turbine.columns(spec))
        for slug, spec in catalog().items()
        if held.get(slug) != spec.model_dump()
    ]
    changing = ["spec", "name", "rated_kw", "reference"]
    Turbine.objects.bulk_create(
        fresh, update_conflicts=True, unique_fields=["organisation", "slug"], update_fields=changing
    )


def fields_of_file(file: Any) -> dict[str, Any]:
    try:
        return {"name": file.name.rsplit(".", 1)[0][:100]} | read_curve_file(
            file.read(MAX_BYTES + 1)
        )
    except ReadError as error:
        raise validation_error(error.full_message, "file") from None


def save_turbine(user: User, turbine: Turbine, given: dict[str, Any], file: Any = None) -> None:
    """What is given goes over what the file says, and that over what the turbine had."""
    kept = {"name": turbine.name} if turbine.name else {}
    from_file = {"thrust": []} | fields_of_file(file) if file else {}
    fields = {**(turbine.spec or {}), **from_file, **kept, **given}
    if fields.get("rated_kw") is None:
        try:
            fields["rated_kw"] = max(power for _speed, power in fields["curve"])
        except (KeyError, TypeError, ValueError):
            fields.pop("rated_kw", None)
    fields["slug"] = (
        turbine.slug or fields.get("slug") or _free_slug(turbine, str(fields.get("name", "")))
    )
    try:
        spec = TurbineSpec.model_validate(fields)
    except pydantic.ValidationError as error:
        raise validation_errors(
            {key or "curve": message for key, message in field_errors(error).items()}
        ) from None
    if turbine.pk is None and spec.slug in available(turbine.organisation_id):
        raise invalid("slug_taken", _("There is a turbine with this slug already."), "slug")
    for name, value in Turbine.columns(spec).items():
        setattr(turbine, name, value)
    audit.save(user, turbine)


def _free_slug(turbine: Turbine, name: str) -> str:
    stem, taken = slugify(name)[:70].strip("-_") or "turbine", available(turbine.organisation_id)
    return next(
        s for n in range(1, len(taken) + 2) if (s := stem if n == 1 else f"{stem}-{n}") not in taken
    )
