package preview

import "strings"

// editorAdvice rewords what was written for the command line, where an editor has a way of its own.
// Other advice stays, such as that on --labels: only the command can follow it. Warnings are
// never reworded, so that both front ends give the same.
var editorAdvice = []struct{ onCommandLine, inEditor string }{
	{`"dfac convert" translates it`, "its fix converts it"},
	{`"dfac check --fix" rewrites it`, "its fix rewrites it"},
	{`"dfac convert --help" lists the formats that it reads`, "it reads tables, five-tuples, JFLAP, Graphviz, TikZ and more"},
	{"write its automaton into it first", "minimize it first, which writes its automaton into it"},
	{"jff has no classes", "JFLAP has no classes"},
	{
		"write dfa, json, dot or table instead, or leave out a trap state with dfac minimize --partial",
		`choose another format, or leave out a trap state: add the line "partial", and minimize`,
	},
}

// ForEditor returns a message as it should read to someone who has buttons, and no command line.
func ForEditor(message string) string {
	for _, advice := range editorAdvice {
		message = strings.Replace(message, advice.onCommandLine, advice.inEditor, 1)
	}
	return message
}
