package grade

import (
	"cmp"
	"slices"
)

// Mistake is a wrong language, and how many students gave it.
type Mistake struct {
	Students int
	// Example is the first of their answers.
	Example *Answer
}

// Mistakes returns the wrong languages given for the problem with an index, the commonest first.
func (r *Report) Mistakes(problem int) []Mistake {
	var mistakes []Mistake
	index := map[string]int{}
	for _, student := range r.Students {
		answer := student.Answers[problem]
		if answer.Verdict != WrongLanguage {
			continue
		}
		if _, seen := index[answer.language]; !seen {
			index[answer.language] = len(mistakes)
			mistakes = append(mistakes, Mistake{Example: answer})
		}
		mistakes[index[answer.language]].Students++
	}
	slices.SortStableFunc(mistakes, func(a, b Mistake) int { return cmp.Compare(b.Students, a.Students) })
	return mistakes
}
