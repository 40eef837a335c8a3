# The hooks use the tools in .venv, at the versions that CI uses. Activate it before committing.
repos:
  - repo: local
    hooks:
      - id: ruff-check
        name: ruff check
        entry: ruff check --fix --force-exclude
        language: system
        types_or: [python, pyi, jupyter]
      - id: ruff-format
        name: ruff format
        entry: ruff format --force-exclude
        language: system
        types_or: [python, pyi]
      - id: mypy
        name: mypy
        entry: mypy
        language: system
        types_or: [python, pyi]
        pass_filenames: false
      - id: stored-notebooks
        name: notebooks are stored with pictures, and without widget state or paths
        entry: pytest -q tests/course/test_stored.py
        language: system
        types: [jupyter]
        pass_filenames: false
