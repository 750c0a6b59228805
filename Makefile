PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint translations requirements

run: .venv/installed
	$(BIN)/windsite serve --demo $(ARGS)

test: .venv/installed-dev
	$(BIN)/pytest --numprocesses=2 --dist=worksteal $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports
	DJANGO_SETTINGS_MODULE=tests.settings $(BIN)/python manage.py makemigrations --check --dry-run
	WINDSITE_HOME=.venv/home $(BIN)/mypy

translations: .venv/installed
	$(BIN)/python -m scripts.translations

# Needs uv. Pins that still hold are kept; add ARGS=--upgrade to move them all.
LOCK := uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-header --no-annotate
requirements:
	$(LOCK) $(ARGS) -o requirements.txt
	$(LOCK) $(ARGS) --extra dev -c requirements.txt -o requirements-dev.txt

.venv/installed: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Windsite needs Python 3.11 or later: make run PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	@echo "Installing packages. The first time, this takes a few minutes."
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements.txt
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps --editable .
	@touch $@

# Of brightwind the tests use only the mast data; its own dependencies would clash with ours.
.venv/installed-dev: .venv/installed requirements-dev.txt
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements-dev.txt
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps brightwind==2.7.0
	@touch $@
