package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dfa-lang/dfac/compiler/driver"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/files"
)

func init() { register(groupAsk, newRunCommand) }

func newRunCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run FILE [WORD...]",
		Short: "Say whether an automaton accepts words",
		Long: `Print a line for each word, starting with "accept" or "reject". Without words,
read one from each line of standard input.

Each character of a word is a symbol; longer symbols are separated by commas or
spaces. The empty word is "" or ε. With --raw, a word is its characters and
nothing else. FILE may be in any format that dfac reads.
The exit status is 1 if a word is rejected.`,
		Example: `  dfac run parity.dfa 0110 111 ""
  dfac run --trace turnstile.dfa coin,push
  dfac run parity.dfa < words.txt`,
	}
	trace := cmd.Flags().Bool("trace", false, "show the states that each word passes through")
	raw := cmd.Flags().Bool("raw", false, "take each word character by character, quotes, brackets and spaces too")
	a.addInputFlags(cmd)
	runWithDashedArguments(cmd, func(args []string) error {
		path, words := args[0], args[1:]
		if path == files.Stdin && len(words) == 0 {
			return usageErrorf("standard input holds the automaton, so the words must be arguments")
		}
		in, err := a.load(cmd.Context(), path)
		if err != nil {
			return err
		}
		read := driver.ReadWord
		if *raw {
			read = driver.ReadRawWord
		} else if len(words) == 0 {
			read = a.readingPrintedWords()
		}
		try := func(text string) error {
			verdict, accepted := judge(in.Machine, read(in.Machine, text), *trace)
			if !accepted {
				a.fail(cmd, errNo)
			}
			_, err := fmt.Fprintln(a.stdout, verdict)
			return err
		}
		if len(words) == 0 {
			a.promptForWords()
			return eachLine(a.stdin, try)
		}
		for _, word := range words {
			if err := try(word); err != nil {
				return err
			}
		}
		return nil
	})
	return cmd
}

func (a *app) promptForWords() {
	if a.console.IsInteractive() {
		a.tell("Type a word on each line. Ctrl-C stops.")
	}
}

// readingPrintedWords lets the output of dfac words be piped in. It warns, once,
// if the quotes of a line could be symbols and that would change its verdict.
func (a *app) readingPrintedWords() func(*machine.Machine, string) []string {
	warned := false
	return func(m *machine.Machine, line string) []string {
		word := driver.ReadPrintedWord(m, line)
		if warned || !strings.HasPrefix(line, `"`) && !strings.HasPrefix(line, "[") {
			return word
		}
		if !m.Accepts(word) && m.Accepts(driver.ReadWord(m, line)) {
			warned = true
			a.warn(displayName(files.Stdin), "%s is read as dfac words prints it; --raw takes quotes and brackets as symbols", line)
		}
		return word
	}
}

func judge(m *machine.Machine, word []string, trace bool) (verdict string, accepted bool) {
	isForeign := func(symbol string) bool { _, ok := m.Symbol(symbol); return !ok }
	remark := ""
	if trace {
		run := m.Run(word)
		accepted, remark = run.Accepted, fmt.Sprintf(": %s; %s", run.Path(0), run.Reason())
	} else if i := slices.IndexFunc(word, isForeign); i >= 0 {
		remark = fmt.Sprintf(": %s is not in the alphabet", dsl.QuoteSymbol(word[i]))
	} else {
		accepted = m.Accepts(word)
	}
	if accepted {
		return "accept " + machine.FormatWord(word) + remark, true
	}
	return "reject " + machine.FormatWord(word) + remark, false
}
