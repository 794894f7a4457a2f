PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo docs proofs test test-slow test-lowest lint

demo: $(VENV)/.core
	@echo "22 flows cross a Clos fabric, and each color is a middle switch. How few will do?"
	@echo
	$(BIN)/wecol solve examples/clos.csv --bipartite --capacity 100

# Any warning, such as one about a broken link, is an error.
docs: $(VENV)/.docs
	$(BIN)/sphinx-build --quiet --fail-on-warning --fresh-env --conf-dir docs \
		--doctree-dir build/doctrees . build/site
	@echo "The manual is at build/site/index.html"

proofs: $(VENV)/.core
	$(BIN)/wecol prove --coq

# The tests start wecol hundreds of times, so Python should keep its bytecode.
test test-slow: export PYTHONDONTWRITEBYTECODE :=

test: $(VENV)/.dev
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal

test-slow: $(VENV)/.dev
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal --slow

# In an environment of its own, with each "name>=version" of pyproject.toml pinned to that version.
test-lowest: LOWEST := $(VENV)/lowest
test-lowest:
	$(PYTHON) -m venv --clear $(LOWEST)
	grep -o '"[^"]*>=[^"]*"' pyproject.toml \
		| sed -n 's/^"\([A-Za-z0-9_.-]\{1,\}\).*>=\([0-9.]*\).*/\1==\2/p' > $(LOWEST)/pins.txt
	PIP_CONSTRAINT=$(abspath $(LOWEST))/pins.txt $(MAKE) test VENV=$(LOWEST)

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

$(VENV)/.docs: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[docs]"
	@touch $@ $(VENV)/.core

$(VENV)/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev]"
	@touch $@ $(VENV)/.core $(VENV)/.docs
