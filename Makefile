PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
READY := $(VENV)/.installed

# Between them, these use every dependency but Dask.
LOWEST_TESTS := tests/cli tests/model tests/load/test_saved_files.py tests/publish/test_sharing.py \
	tests/reports/test_print.py tests/reports/test_read.py tests/reports/test_strict.py \
	tests/venues/test_golden.py tests/web/test_days.py tests/web/test_uploads.py

# The tests start the command hundreds of times.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: install demo test test-slow test-postgres test-lowest bench lint docs site wheelhouse messages migration clean

install: $(READY)

$(READY): pyproject.toml constraints.txt
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e ".[all,dev]"
	touch $@

demo: $(READY)
	$(BIN)/vypiska demo

test: $(READY)
	$(BIN)/pytest -n auto -m "not slow"

test-slow: $(READY)
	$(BIN)/pytest -n auto -m slow

test-postgres: $(READY)
	$(BIN)/pytest -n auto --postgres

test-lowest: $(READY)
	$(BIN)/python scripts/lowest_versions.py >$(VENV)/lowest.txt
	$(PYTHON) -m venv $(VENV)/lowest
	$(VENV)/lowest/bin/pip install --quiet --disable-pip-version-check -c $(VENV)/lowest.txt \
		-e ".[postgres,parquet]" hypothesis psutil pytest pytest-xdist
	$(VENV)/lowest/bin/pytest -n auto -m "not slow" -W default $(LOWEST_TESTS)

bench: $(READY)
	$(BIN)/python -m bench $(ARGS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(READY)
	$(BIN)/python -m tests.reference_pages

site: $(READY)
	$(BIN)/mkdocs build

wheelhouse:
	$(PYTHON) -m pip wheel --quiet --disable-pip-version-check -c constraints.txt -w wheelhouse ".[postgres]"

messages: $(READY)
	$(BIN)/python scripts/messages.py

migration: $(READY)
	$(BIN)/python scripts/migration.py

clean:
	rm -rf $(VENV) dist site wheelhouse
