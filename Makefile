PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
READY := $(VENV)/.installed

# The tests start the command hundreds of times.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: install demo test test-slow test-postgres bench lint docs migration clean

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

bench: $(READY)
	$(BIN)/python -m bench $(ARGS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(READY)
	$(BIN)/python -m tests.reference_pages

migration: $(READY)
	$(BIN)/python scripts/migration.py

clean:
	rm -rf $(VENV) dist
