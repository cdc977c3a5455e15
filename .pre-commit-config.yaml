# The tools are those of the `dev` group, so that a commit and CI use the same versions.
repos:
  - repo: local
    hooks:
      - id: lint
        name: ruff, cython-lint and mypy
        entry: .ci/lint
        language: script
        pass_filenames: false
        files: \.(py|pyi|pyx|pxd|md|toml)$
