name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: constraints.txt
      - name: Fetch the measured data for the case studies
        run: |
          python start.py test --version
          .venv/bin/python -c "from wavelab.datasets import catalogue, fetch; [fetch(n) for n in catalogue.CATALOGUE]"
      - run: bash .ci/run
