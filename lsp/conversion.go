package lsp

import (
	"context"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/lsp/internal/wire"
)

// conversionOf finds the quick fix that turns a table, a five-tuple or another tool's file into dfac's language.
func conversionOf(analysis *compiler.Analysis) (key actionKey, found bool) {
	i := slices.IndexFunc(analysis.Diagnostics(), func(d compiler.Diagnostic) bool {
		isNotation := d.Code == compiler.CodeForeignFormat || d.Code == compiler.CodeSyntax
		return isNotation && len(d.Fixes) > 0 && d.Fixes[0].Rewrites
	})
	return actionKey{Kind: kindQuickFix, Diagnostic: i}, i >= 0
}

// guessesOf returns what an action guesses at, if it is a conversion. The diagnostic that lists them goes with the old text.
func (d *snapshot) guessesOf(ctx context.Context, key actionKey) []string {
	analysis, err := d.analysis(ctx)
	if err != nil {
		return nil
	}
	if conversion, found := conversionOf(analysis); !found || conversion != key {
		return nil
	}
	var guesses []string
	for _, guess := range analysis.Diagnostics()[key.Diagnostic].Related {
		guesses = append(guesses, guess.Message)
	}
	return guesses
}

func (s *server) warnOfGuesses(guesses []string) {
	if len(guesses) == 0 {
		return
	}
	// VS Code makes a link of [text](command:...), and a guess quotes the user's names. A word joiner keeps them text.
	list := strings.ReplaceAll(strings.Join(guesses, "; "), "](", "]\u2060(")
	s.notify("window/showMessage", wire.Message{Type: wire.MessageWarning, Message: "Converted, but check this: " + list + "."})
}
