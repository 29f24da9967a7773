package driver_test

import (
	"context"
	"fmt"
	"log"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/driver"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/compiler/regex"
)

// Any format is told from its content: this one is a pasted table.
func ExampleLoad() {
	table := "     0    1\n->e  e    o\n*o   o    e\n"
	in, err := driver.Load(context.Background(), "pasted.txt", []byte(table), driver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Machine.Accepts(driver.ReadWord(in.Machine, "0111")))
	// Output: true
}

// What is wrong with an input is in its diagnostics.
func ExampleInput_Describe() {
	in, err := driver.Load(context.Background(), "draft.dfa", []byte("start A\nA, 0 -> A\n"), driver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if in.Machine == nil {
		fmt.Println(in.Describe(in.Cause()))
	}
	// Output: line 2: a transition is written A -> A on 0
}

func ExampleMinimize() {
	ctx := context.Background()
	text := "start A\nfinal A, B\nA -> B on 0  # any number of zeros\nB -> A on 0\n"
	in, err := driver.Load(ctx, "zeros.dfa", []byte(text), driver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	minimal, err := driver.Minimize(ctx, in, compiler.MinimizeOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(minimal.Text())
	// Output:
	// start AB
	// final AB
	// AB -> AB on 0  # any number of zeros
}

func ExampleTogether() {
	ctx := context.Background()
	solution, _ := driver.LoadExpression(ctx, "regex:Σ*", driver.Options{})
	answer, _ := driver.Load(ctx, "answer.dfa", []byte("partial\nstart A\nfinal A, B\nA -> A on a\nA -> B on b\nB -> B on b\n"), driver.Options{})
	pair, _ := driver.Together(ctx, solution, answer) // Σ is now a or b
	comparison, err := driver.Compare(ctx, pair[0].Machine, pair[1].Machine, driver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(machine.FormatWord(comparison.Difference.Word), comparison.Difference.FirstAccepts)
	// Output: "ba" true
}

func ExampleMinimalDFA() {
	in, _ := driver.Compile(context.Background(), "digits", "[0-9]+", regex.RE2, driver.Options{})
	dfa, err := driver.MinimalDFA(context.Background(), in.Machine, false, driver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(dfa.Text())
	// Output:
	// alphabet 0..9
	// states q0, q1
	// start q0
	// final q1
	//
	// q0 -> q1 on 0..9
	// q1 -> q1 on 0..9
}
