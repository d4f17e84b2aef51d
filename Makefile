PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test test-quick lint messages browser

run: .venv/.run
	$(BIN)/python app.py $(ARGS)

test: .venv/.dev browser
	$(BIN)/python -m pytest -n 2 --dist worksteal $(ARGS)

test-quick: .venv/.dev
	$(BIN)/python -m pytest -n 2 -m "not browser and not sweep" $(ARGS)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(BIN)/biome lint --error-on-warnings

messages: .venv/.run
	$(BIN)/python -m reporting.extraction

browser:
	@sh .ci/install-browser
	@sh .ci/install-proxy

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "Wildbounds needs Python 3.11 or later: try 'make PYTHON=python3.11'."; exit 1; }
	$(PYTHON) -m venv .venv || { rm -rf .venv; exit 1; }

.venv/.run: requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet -r requirements.txt
	@touch $@

.venv/.dev: requirements.txt requirements-dev.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet -r requirements-dev.txt
	@touch $@ .venv/.run
