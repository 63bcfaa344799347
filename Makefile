VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run test lint accuracy models install setup-run setup-test

run: setup-run ## the tour with a simulated garment and modem
	$(BIN)/homebox demo

test: setup-test
	$(BIN)/pytest -q -n 5 --dist worksteal -m "not accuracy"

lint:
	scripts/setup.sh $(VENV) lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

accuracy: setup-test ## floors on the public recordings, where they are there
	$(BIN)/pytest -q -n 2 -m accuracy

models: ## refit homebox/models from the public recordings
	scripts/setup.sh $(VENV) training
	$(BIN)/python -m training fit

install: ## as a service; run it again to upgrade
	sudo systemd/install.sh

setup-run setup-test: setup-%:
	@scripts/setup.sh $(VENV) $*
