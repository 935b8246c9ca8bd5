PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
DEV := .venv/.ready-dev

.PHONY: book serve lab test lint check-requirements requirements benchmark figure clean

# Continuous integration sets CI, and trusts nothing from an earlier build.
book: $(READY)
	$(BIN)/codlib build $(if $(CI),--fresh)

serve: $(READY)
	$(BIN)/codlib serve

lab: $(READY)
	$(BIN)/jupyter lab book/index.ipynb

test: $(DEV)
	$(BIN)/python -m pytest --numprocesses logical --maxprocesses 8

lint: $(DEV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy codlib
	$(BIN)/lint-imports --no-cache

check-requirements: $(DEV)
	$(BIN)/python .ci/requirements.py check

requirements: $(DEV)
	$(BIN)/python .ci/requirements.py pin

benchmark: $(DEV) book
	$(BIN)/python -m benchmarks.cod
	$(BIN)/python -m benchmarks.assessment
	$(BIN)/python -m benchmarks.survey
	$(BIN)/python -m benchmarks.place
	$(BIN)/python -m benchmarks.whale
	$(BIN)/python -m benchmarks.whale_campaign
	$(BIN)/python -m benchmarks.baltic
	$(BIN)/python -m benchmarks.fishery
	$(BIN)/python -m benchmarks.explorers

# The README's figure
figure: $(READY)
	$(BIN)/python -c 'from codlib import cod; \
	curves = [cod.response_curve(pathway) for pathway in cod.PATHWAYS]; \
	cod.plots.pathways(curves).savefig("README.png", dpi=120)'

clean:
	rm -rf _build

$(READY): requirements.txt pyproject.toml
	@$(PYTHON) install.py
	@touch $@

$(DEV): requirements.txt requirements-dev.txt pyproject.toml
	@$(PYTHON) install.py --dev
	@touch $(READY) $@
