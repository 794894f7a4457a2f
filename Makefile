PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo proofs test test-slow lint

demo: $(VENV)/.core
	@echo "22 flows cross a Clos fabric, and each color is a middle switch. How few will do?"
	@echo
	$(BIN)/wecol solve examples/clos.csv --bipartite --capacity 100

proofs: $(VENV)/.core
	$(BIN)/wecol prove --coq

test: $(VENV)/.dev
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal

test-slow: $(VENV)/.dev
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal --slow

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.core: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile --editable .
	@touch $@

$(VENV)/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev]"
	@touch $@ $(VENV)/.core
