version: 2
project_name: tally

before:
  hooks:
    - go run ./internal/manual build

builds:
  - env: [CGO_ENABLED=0]
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath]
    ldflags: ["-s -w -X tally/cmd.version={{ .Version }}"]

archives:
  - format_overrides:
      - goos: windows
        formats: [zip]
    files:
      - LICENSE
      - README.md
      - docs/*
      - instances/**/*
      - { src: build/man/*, dst: man }
      - { src: build/completions/*, dst: completions }

nfpms:
  - formats: [deb]
    maintainer: The tally authors
    description: Solver for nonograms and Latin squares
    license: MIT
    section: math
    contents:
      - { src: build/man/*.1, dst: /usr/share/man/man1/ }
      - { src: build/completions/tally.bash, dst: /usr/share/bash-completion/completions/tally }
      - { src: build/completions/tally.zsh, dst: /usr/share/zsh/vendor-completions/_tally }
      - { src: build/completions/tally.fish, dst: /usr/share/fish/vendor_completions.d/tally.fish }
      - { src: LICENSE, dst: /usr/share/doc/tally/copyright }
      - { src: docs, dst: /usr/share/doc/tally, type: tree }
      - { src: instances, dst: /usr/share/tally/instances, type: tree }

changelog:
  disable: true

release:
  disable: true
