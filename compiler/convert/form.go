package convert

// Form is how an author wrote a language down, whatever automaton was made of it.
type Form uint8

// The forms.
const (
	FormAutomaton  Form = iota
	FormLongLabels      // an automaton with a word or an expression on some arrow
	FormExpression
)

// LabelReadings returns the ways to read a label, but for LabelsAuto.
func LabelReadings() []Labels {
	return []Labels{LabelsSequence, LabelsList, LabelsSymbol, LabelsRegex, LabelsNumber}
}
