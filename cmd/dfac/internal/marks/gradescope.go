package marks

import (
	"strings"

	"github.com/dfa-lang/dfac/compiler/grade"
)

// Gradescope is an autograder's results.json.
type Gradescope struct {
	Score float64 `json:"score"`
	plainOutput
	Tests []gradescopeTest `json:"tests"`
}

type gradescopeTest struct {
	Name     string  `json:"name"`
	Score    float64 `json:"score"`
	MaxScore float64 `json:"max_score"`
	Status   string  `json:"status"`
	plainOutput
}

// plainOutput asks Gradescope not to take a student's names for HTML.
type plainOutput struct {
	Output string `json:"output"`
	Format string `json:"output_format"`
}

func plain(lines []string) plainOutput { return plainOutput{strings.Join(lines, "\n"), "text"} }

// ForGradescope returns one student's results, with a test for each problem.
func ForGradescope(student *grade.Student) Gradescope {
	var unused []string
	for _, line := range describeUnused(student.Unused) {
		unused = append(unused, "Not graded: "+line)
	}
	results := Gradescope{Score: student.Score, plainOutput: plain(unused)}
	for _, answer := range student.Answers {
		test := gradescopeTest{Name: answer.Name, Score: answer.Score, MaxScore: answer.Points, Status: "passed"}
		lines := []string{string(answer.Verdict)}
		if answer.Verdict != grade.Correct {
			test.Status = "failed"
			lines[0] += ": " + answer.Message
		}
		for _, warning := range answer.Warnings {
			lines = append(lines, "warning: "+warning)
		}
		test.plainOutput = plain(lines)
		results.Tests = append(results.Tests, test)
	}
	return results
}
