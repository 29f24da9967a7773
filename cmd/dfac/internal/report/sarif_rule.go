package report

import (
	"strings"

	"github.com/dfa-lang/dfac/compiler"
)

// sarifRule describes a code. GitHub requires all three texts.
type sarifRule struct {
	ID               string       `json:"id"`
	ShortDescription sarifMessage `json:"shortDescription"`
	FullDescription  sarifMessage `json:"fullDescription"`
	Help             sarifMessage `json:"help"`
}

func newSARIFRule(id string) sarifRule {
	code := compiler.Code(id)
	summary := code.Summary()
	help := []string{"Run dfac check on the file to see its fixes; with --fix it applies the safe ones."}
	var effect string
	switch {
	case id == CodeStaleOutput:
		summary = "A built file is not what its input gives."
		effect = "Whatever uses it follows another automaton than the one in the repository."
		help = []string{"Run dfac build again without --check, and commit the result. Delete an output whose input is gone."}
	case code.Severity() == compiler.SeverityError:
		effect = "This is an error: the file fails dfac check, and is neither built nor minimized."
	case code.Severity() == compiler.SeverityWarning:
		effect = "This is a warning: the file can be used, and fails only under --strict."
	default:
		effect = "This is a hint, and never fails a check."
	}
	if code.Severity() > compiler.SeverityError {
		help = append(help, `If it is meant, add the line "allow `+id+`".`)
	}
	if id != CodeStaleOutput {
		help = append(help, "dfac's docs/diagnostics.md has an example under "+id+".")
	}
	return sarifRule{
		ID:               id,
		ShortDescription: sarifMessage{summary},
		FullDescription:  sarifMessage{summary + " " + effect},
		Help:             sarifMessage{strings.Join(help, " ")},
	}
}
