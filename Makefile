# `make demo` and `make test` need only Python 3.11 or later. Both set up .venv first.
PYTHON ?= python3
BIN := .venv/bin
CORPUS ?= data/ro_stories

.PHONY: demo install test lint docs benchmark

demo: install
	$(BIN)/python -m src.train
	@echo
	@echo "To look around:"
	@echo "  the app, for your own texts:  $(BIN)/chips app"
	@echo "  the report, in a browser:     $$(ls -t runs/sotu/*/report.html | head -n 1)"
	@echo "  the runs, in MLflow's UI:     $(BIN)/chips ui"

install: .venv/installed

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable ".[dev]"
	touch $@

test: install
	$(BIN)/python -m pytest --numprocesses 2 --dist loadfile

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# A broken link between pages, or to a heading, fails the build.
docs: install
	$(BIN)/python docs/make_api.py
	$(BIN)/python -m sphinx --quiet --fail-on-warning --fresh-env docs site
	@echo "The manual, in a browser: site/index.html"

benchmark: install
	$(BIN)/python -m benchmarks --corpus "$(CORPUS)"
