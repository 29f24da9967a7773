package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/dfa-lang/dfac/cmd/dfac/internal/console"
)

// githubReporter writes the workflow commands that GitHub Actions shows as annotations.
type githubReporter struct {
	out    io.Writer
	folder string
}

func (r githubReporter) Add(findings ...Finding) {
	for _, f := range findings {
		command := f.Severity
		if command == Info {
			command = "notice"
		}
		p := f.orStart()
		place := fmt.Sprintf("line=%d,endLine=%d", p.Start.Line, p.End.Line)
		// Columns are allowed only within a line, and there the last is included.
		if p.Start.Line == p.End.Line {
			place += fmt.Sprintf(",col=%d,endColumn=%d", p.Start.Column, max(p.Start.Column, p.End.Column-1))
		}
		message := f.Message
		if len(f.Fixes) > 0 {
			message += "\nFix: " + f.Fixes[0]
		}
		fmt.Fprintf(r.out, "::%s file=%s,%s,title=%s::%s\n", command,
			escapeCommand(repositoryPath(f.File, r.folder), ":,"), place, escapeCommand("dfac "+f.Code, ":,"), escapeCommand(message, ""))
	}
}

func (r githubReporter) AddBuilt(file Built) { r.log(file.String()) }

// log writes a line in which no name is taken for a command. Those begin a line with
// "::" or, in an older form, stand anywhere in it after "##[".
func (r githubReporter) log(text string) {
	fmt.Fprintln(r.out, "dfac:", strings.ReplaceAll(console.Escape(text), "##[", "## ["))
}

func (githubReporter) Finish() {}

// escapeCommand keeps text within one part of one workflow command.
func escapeCommand(text, separators string) string {
	var escaped strings.Builder
	for _, r := range text {
		if r == '%' || r == '\r' || r == '\n' || strings.ContainsRune(separators, r) {
			fmt.Fprintf(&escaped, "%%%02X", r)
		} else {
			escaped.WriteRune(r)
		}
	}
	return console.Escape(escaped.String())
}
