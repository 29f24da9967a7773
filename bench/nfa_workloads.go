package main

import (
	"compress/gzip"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
)

// fromTheEnd is the NFA of (a+b)*a(a+b)^n.
func fromTheEnd(n int) graph {
	g := graph{symbols: letters(2), final: append(make([]bool, n+1), true), edges: []edge{{0, 0, 0}, {0, 1, 0}, {0, 0, 1}}}
	for s := 1; s <= n; s++ {
		g.edges = append(g.edges, edge{s, 0, s + 1}, edge{s, 1, s + 1})
	}
	return g
}

// tabakovVardi draws, for each of two symbols, distinct transitions at random.
// Half the states are final.
func tabakovVardi(states, transitionsPerSymbol int, seed uint64) graph {
	r := rand.New(rand.NewPCG(seed, seed))
	g := graph{symbols: letters(2), final: make([]bool, states)}
	for symbol := range g.symbols {
		for _, pair := range r.Perm(states * states)[:transitionsPerSymbol] {
			g.edges = append(g.edges, edge{pair / states, symbol, pair % states})
		}
	}
	for _, s := range r.Perm(states)[:states/2] {
		g.final[s] = true
	}
	return g
}

// sample returns so many of the words, evenly spread.
func sample(words []string, count int) []string {
	chosen := make([]string, count)
	for i := range chosen {
		chosen[i] = words[i*len(words)/count]
	}
	return chosen
}

// chains gives each word a chain of states of its own, from the start.
func chains(words []string) graph {
	g := graph{final: []bool{false}}
	for _, word := range words {
		s := 0
		for letter := range strings.SplitSeq(word, "") {
			g.edges = append(g.edges, edge{s, g.symbol(letter), len(g.final)})
			s = len(g.final)
			g.final = append(g.final, false)
		}
		g.final[s] = true
	}
	return g
}

// keywordSearch accepts the texts over a to z that end in one of so many of the words.
func keywordSearch(words []string, count int) graph {
	words = slices.DeleteFunc(slices.Clone(words), func(word string) bool { return strings.Trim(word, alphabet) != "" })
	g := chains(sample(words, count))
	for _, letter := range letters(len(alphabet)) {
		g.edges = append(g.edges, edge{0, g.symbol(letter), 0})
	}
	return g
}

// levenshtein accepts what is within so many edits of a word. A state is a number
// of letters read and a number of edits made, and a deletion is an ε-move.
func levenshtein(word string, edits int) graph {
	g := graph{symbols: letters(len(alphabet)), final: make([]bool, (len(word)+1)*(edits+1))}
	for s := range g.final {
		read, made := s/(edits+1), s%(edits+1)
		next := s + edits + 1
		g.final[s] = read == len(word)
		if read < len(word) {
			g.edges = append(g.edges, edge{s, g.symbol(word[read : read+1]), next})
		}
		if made == edits {
			continue
		}
		for symbol := range g.symbols {
			g.edges = append(g.edges, edge{s, symbol, s + 1})
			if read < len(word) {
				g.edges = append(g.edges, edge{s, symbol, next + 1})
			}
		}
		if read < len(word) {
			g.edges = append(g.edges, edge{s, epsilon, next + 1})
		}
	}
	return g
}

// readATT reads a compressed file in AT&T form, without weights or ε-moves, whose start is state 0.
func readATT(path string) (graph, error) {
	var g graph
	file, err := os.Open(path)
	if err != nil {
		return g, err
	}
	defer file.Close()
	unzipped, err := gzip.NewReader(file)
	if err != nil {
		return g, err
	}
	text, err := io.ReadAll(unzipped)
	if err != nil {
		return g, err
	}
	for line := range strings.Lines(string(text)) {
		columns := strings.Fields(line)
		var states []int
		for _, column := range columns[:min(len(columns), 2)] {
			s, err := strconv.Atoi(column)
			if err != nil {
				return g, err
			}
			states = append(states, s)
			g.final = append(g.final, make([]bool, max(0, s+1-len(g.final)))...)
		}
		if len(states) == 1 {
			g.final[states[0]] = true
		} else {
			g.edges = append(g.edges, edge{states[0], g.symbol(columns[2]), states[1]})
		}
	}
	return g, nil
}
