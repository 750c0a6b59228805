"""The schema, what a fuzzer makes of it, and the walk-throughs in docs/api.md."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import jsonschema

from tests.inputs import wind_file
from tests.system.conftest import need
from tests.system.installation import ROOT


def test_the_schema_is_sound_and_describes_real_results(embedded):
    flags = ["--validate", "--fail-on-warn", "--format=openapi-json"]
    schema = json.loads(embedded.run("spectacular", *flags).stdout)
    kinds = schema["components"]["schemas"]
    assert kinds["Options"]["additionalProperties"] is False
    assert "lcoe" in kinds["TurbineFigures"]["properties"]
    embedded.serve("--demo")
    embedded.add_user(organisation="main")
    for pk in (1, 3):
        jsonschema.validate(
            embedded.ended(f"assessments/{pk}/"), schema | {"$ref": "#/components/schemas/Run"}
        )


def test_schemathesis_finds_no_server_error(embedded):
    embedded.environment["WINDSITE_API_RATE"] = "100000/min"
    embedded.serve("--demo")
    embedded.add_user(organisation="main")
    command = [
        Path(sys.executable).with_name("schemathesis"),
        *("run", f"{embedded.address}/api/v1/schema/", "--checks=not_a_server_error"),
        *("--seed=1", "--max-examples=8", "--phases=fuzzing", "--suppress-health-check=all"),
        *("--generation-database=none", "--request-timeout=60"),
        # It must not revoke its own token, or leave its organisation.
        r"--exclude-name-regex=^(DELETE|PUT|PATCH) /api/v1/(tokens|members)",
        f"--header=Authorization: Bearer {embedded.token}",
    ]
    environment = embedded.environment | {"no_proxy": "127.0.0.1"}
    done = subprocess.run(
        command, cwd=embedded.folder, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout[-6000:] + embedded.log[-3000:]
    assert "Traceback" not in embedded.log


def test_the_walk_throughs_work(embedded):
    need(shutil.which("curl"), "curl")
    embedded.serve()
    embedded.add_user()
    (embedded.folder / "wind.csv").write_bytes(wind_file())
    blocks = dict(
        re.findall(r"(?s)```(bash|python)\n(.*?)```", (ROOT / "docs/api.md").read_text("utf-8"))
    )
    environment = embedded.environment | {
        "API": f"{embedded.address}/api/v1",
        "TOKEN": embedded.token,
        "no_proxy": "127.0.0.1",
    }
    for language, program in (("bash", ["bash", "-euc"]), ("python", [sys.executable, "-c"])):
        command = [*program, blocks[language]]
        subprocess.run(command, cwd=embedded.folder, env=environment, check=True, timeout=120)
    assert (embedded.folder / "report.pdf").read_bytes().startswith(b"%PDF")
    assert (embedded.folder / "report.xlsx").read_bytes().startswith(b"PK")
    assert [run["status"] for run in embedded.get("assessments/")["results"]] == ["succeeded"] * 2
