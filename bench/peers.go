package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler"
)

// A tool is a command and the file that it writes. NAME stands for the workload.
type tool struct{ name, command, output string }

type workload struct {
	name  string
	graph func() graph
}

var minimizers = []tool{
	{"dfac", `"$DFAC" minimize NAME.dfa > out.dfa`, "out.dfa"},
	{"foma", `foma -q -e "read att NAME.att" -e "minimize net" -e "write att > out.att" -s`, "out.att"},
	{"OpenFst", `fstcompile --acceptor NAME.fst | fstarcsort | fstminimize | fstprint > out.fst`, "out.fst"},
}

// peers compares dfac with foma and OpenFst, from the text of a DFA to its minimal text.
func (b bench) peers() error {
	words, err := dictionary()
	if err != nil {
		return err
	}
	return b.race(minimizers, []workload{
		{"random", func() graph { return completeGraph(1_000_000, 2, 1_000_000) }},
		{"collapsing", func() graph { return completeGraph(100_000, 16, 1000) }},
		{"fibonacci", func() graph { return fibonacciCycle(832_040) }},
		{"trie", func() graph { return trie(words) }},
	}, false)
}

// race prints a table of tools on workloads. The first tool is dfac, and the second foma.
func (b bench) race(tools []tool, workloads []workload, nondeterministic bool) error {
	workloads = slices.DeleteFunc(workloads, func(w workload) bool { return !b.selects(w.name) })
	if len(workloads) == 0 {
		return nil
	}
	fmt.Println("| workload | states | minimal | tool | wall s | CPU s | peak MB | dfac's wall | dfac's CPU | dfac's peak |")
	fmt.Println("| --- | --: | --: | --- | --: | --: | --: | --: | --: | --: |")
	mean := 1.0
	var slowest, largest float64
	for _, w := range workloads {
		g := w.graph()
		if err := b.prepare(w.name, g, nondeterministic); err != nil {
			return fmt.Errorf("%s: %w", w.name, err)
		}
		costs, states, err := b.compare(w.name, tools)
		if err != nil {
			return fmt.Errorf("%s: %w", w.name, err)
		}
		own, foma := costs[0], costs[1]
		fmt.Printf("| %s | %d | %d | dfac | %.2f | %.2f | %.0f | | | |\n", w.name, len(g.final), states, own.wall, own.cpu, own.memory)
		for i, c := range costs[1:] {
			fmt.Printf("| | | | %s | %.2f | %.2f | %.0f | %.2f | %.2f | %.2f |\n", tools[i+1].name, c.wall, c.cpu, c.memory, own.wall/c.wall, own.cpu/c.cpu, own.memory/c.memory)
		}
		mean *= math.Pow(own.wall/foma.wall, 1/float64(len(workloads)))
		slowest = max(slowest, own.wall/foma.wall)
		largest = max(largest, own.memory/foma.memory)
	}
	fmt.Printf("\nwall time against foma, geometric mean: %.2f, %s\n", mean, verdict(mean, 0.5))
	fmt.Printf("wall time against foma, worst: %.2f, %s\n", slowest, verdict(slowest, 1))
	fmt.Printf("peak memory against foma, worst: %.2f, %s\n", largest, verdict(largest, 1.5))
	return nil
}

// prepare writes a workload in the form that each tool reads.
func (b bench) prepare(name string, g graph, nondeterministic bool) error {
	g.sortEdges()
	if nondeterministic {
		return errors.Join(b.create(name+".dfa", g.writeNFA), b.create(name+".att", g.writeForFoma))
	}
	err := errors.Join(b.create(name+".dfa", g.writeDFA), b.create(name+".att", g.writeForFoma), b.create(name+".fst", g.writeForOpenFst))
	if err != nil {
		return err
	}
	input, err := b.analyze(name + ".dfa")
	if err == nil && slices.Contains(input.Machine().NFA().Reachable(), false) {
		err = errors.New("every state must be reachable")
	}
	return err
}

// compare runs the tools in turn, and returns their costs and the size on which they agree.
func (b bench) compare(name string, tools []tool) ([]cost, int, error) {
	named := strings.NewReplacer("NAME", name).Replace
	costs := make([]cost, len(tools))
	for range b.runs {
		for i, tool := range tools {
			// A build would not write a file that is up to date.
			if err := os.RemoveAll(filepath.Join(b.folder, named(tool.output))); err != nil {
				return nil, 0, err
			}
			run, err := b.measure(named(tool.command), 0)
			if err != nil {
				return nil, 0, err
			}
			costs[i].improve(run)
		}
	}
	var counts []int
	for _, tool := range tools {
		count, err := b.countStates(named(tool.output))
		if err != nil {
			return nil, 0, err
		}
		counts = append(counts, count)
		if count != counts[0] {
			return nil, 0, fmt.Errorf("dfac gives %d states, but %s %d", counts[0], tool.name, count)
		}
	}
	return costs, counts[0], nil
}

func (b bench) analyze(name string) (*compiler.Analysis, error) {
	data, err := os.ReadFile(filepath.Join(b.folder, name))
	if err != nil {
		return nil, err
	}
	a, err := compiler.AnalyzeBytes(context.Background(), data, compiler.Options{})
	if err == nil && a.HasErrors() {
		err = fmt.Errorf("%s: %s", name, a.Errors()[0].Message)
	}
	return a, err
}

func (b bench) countStates(output string) (int, error) {
	if filepath.Ext(output) == ".dfa" {
		a, err := b.analyze(output)
		if err != nil {
			return 0, err
		}
		return a.Machine().States(), nil
	}
	data, err := os.ReadFile(filepath.Join(b.folder, output))
	states := map[string]bool{}
	for line := range strings.Lines(string(data)) {
		columns := strings.Fields(line)
		for _, state := range columns[:min(len(columns), 2)] {
			states[state] = true
		}
	}
	return len(states), err
}
