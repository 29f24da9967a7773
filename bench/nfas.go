package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// sharedNFAs holds public benchmarks from model checking, which are no part of the project.
const sharedNFAs = "../shared/nfas"

var builders = []tool{
	{"dfac", `"$DFAC" build NAME.dfa -o built`, "built/NAME.dfa"},
	{"foma", `foma -q -e "read att NAME.att" -e "determinize net" -e "minimize net" -e "write att > out.att" -s`, "out.att"},
}

// nfas compares dfac with foma, from the text of an NFA to that of its minimal DFA.
func (b bench) nfas() error {
	words, err := dictionary()
	if err != nil {
		return err
	}
	workloads := []workload{
		{"from-the-end", func() graph { return fromTheEnd(18) }},
		{"tabakov-vardi", func() graph { return tabakovVardi(100, 125, 6) }},
		{"word-list", func() graph { return chains(sample(words, 200_000)) }},
		{"keyword-search", func() graph { return keywordSearch(words, 10_000) }},
		{"levenshtein", func() graph { return levenshtein("pneumonoultramicroscopicsilicovolcanoconiosis", 5) }},
	}
	switch bakery, err := readATT(filepath.Join(sharedNFAs, "bakery.att.gz")); {
	case errors.Is(err, fs.ErrNotExist):
		fmt.Printf("SKIPPED: bakery, since %s is absent\n\n", sharedNFAs)
	case err != nil:
		return err
	default:
		workloads = append(workloads, workload{"bakery", func() graph { return bakery }})
	}
	return b.race(builders, workloads, true)
}

// inclusion times dfac subset on each pair of NFAs. A pair's name starts with the answer.
func (b bench) inclusion() error {
	const target = 3 // seconds
	if _, err := os.Stat(sharedNFAs); err != nil {
		fmt.Printf("SKIPPED: inclusion, since %s is absent\n", sharedNFAs)
		return nil
	}
	lefts, err := filepath.Glob(filepath.Join(sharedNFAs, "*-lhs.att.gz"))
	if err != nil {
		return err
	}
	fmt.Println("| pair | wall s | CPU s | peak MB |")
	fmt.Println("| --- | --: | --: | --: |")
	slowest := 0.0
	for _, path := range lefts {
		prefix := strings.TrimSuffix(path, "-lhs.att.gz")
		name := filepath.Base(prefix)
		if !b.selects(name) {
			continue
		}
		c, err := b.include(prefix, strings.HasPrefix(name, "true"))
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		fmt.Printf("| %s | %.2f | %.2f | %.0f |\n", name, c.wall, c.cpu, c.memory)
		slowest = max(slowest, c.wall)
	}
	fmt.Printf("\nwall time, worst: %.2f, %s\n", slowest, verdict(slowest, target))
	return nil
}

func (b bench) include(prefix string, included bool) (cost, error) {
	var best cost
	for _, side := range []string{"lhs", "rhs"} {
		g, err := readATT(prefix + "-" + side + ".att.gz")
		if err != nil {
			return best, err
		}
		if err := b.create(side+".dfa", g.writeNFA); err != nil {
			return best, err
		}
	}
	// A refusal has the exit status of a no, so the answer is looked for too.
	command := `"$DFAC" subset lhs.dfa rhs.dfa --format json | grep -q '"subset": ` + fmt.Sprint(included) + `'`
	for range b.runs {
		run, err := b.measure(command, 0)
		if err != nil {
			return best, err
		}
		best.improve(run)
	}
	return best, nil
}
