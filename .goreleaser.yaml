# Run by "make dist", which first prepares completions and man pages in bin/share.
version: 2
project_name: dfac
dist: bin/goreleaser

snapshot:
  version_template: "{{ .Env.VERSION }}"

builds:
  - main: ./cmd/dfac
    env: [CGO_ENABLED=0]
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath]
    ldflags: ["-s -w -X main.version={{ .Version }}"]
    mod_timestamp: "{{ .CommitTimestamp }}"

archives:
  - name_template: "dfac_{{ .Version }}_{{ .Os }}_{{ .Arch }}"
    wrap_in_directory: true
    formats: [tar.gz]
    format_overrides:
      - { goos: windows, formats: [zip] }
    files:
      - LICENSE
      - README.md
      - docs
      - examples
      - { src: bin/share/completions/*, dst: completions, strip_parent: true }
      - { src: bin/share/man/*, dst: man, strip_parent: true }

nfpms:
  - formats: [deb]
    file_name_template: "{{ .ConventionalFileName }}"
    maintainer: The dfac authors
    section: devel
    license: MIT
    description: |-
      toolchain for finite automata written as text
      dfac checks, minimizes, explains and converts finite automata, generates
      matchers from them, and is a language server for .dfa files.
    contents:
      - { src: bin/share/completions/dfac.bash, dst: /usr/share/bash-completion/completions/dfac }
      - { src: bin/share/completions/dfac.zsh, dst: /usr/share/zsh/vendor-completions/_dfac }
      - { src: bin/share/completions/dfac.fish, dst: /usr/share/fish/vendor_completions.d/dfac.fish }
      - { src: bin/share/man/*, dst: /usr/share/man/man1/ }
      - { src: LICENSE, dst: /usr/share/doc/dfac/copyright }
      - { src: README.md, dst: /usr/share/doc/dfac/README.md }
      - { src: docs, dst: /usr/share/doc/dfac/docs, type: tree }
      - { src: examples, dst: /usr/share/doc/dfac/examples, type: tree }

checksum:
  name_template: checksums.txt
  extra_files:
    - glob: dist/*.vsix
