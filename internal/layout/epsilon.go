package layout

import (
	"slices"
	"strings"
)

// epsilonNames are what courses call the empty move. Only some mean that in a file.
var epsilonNames = []string{"epsilon", "varepsilon", "lambda", "eps", "λ", "ε", "ɛ", "𝜀", "𝜖", "𝛆", "𝜆", "𝛌"}

// LooksLikeEpsilon reports whether a reader could take a symbol's name, in any letter
// case, for the empty move. Quotes round such a name say that it is not.
func LooksLikeEpsilon(name string) bool {
	return slices.ContainsFunc(epsilonNames, func(epsilon string) bool { return strings.EqualFold(name, epsilon) })
}
