// Command matchers measures the C that dfac generates beside that of re2c -8, both
// under gcc -O2. docs/performance.md has the method.
//
//	go run ./bench/matchers -dfac bin/dfac
//
// For each workload it has both tools write a matcher, and links the two with
// testdata/race.c, which checks that they agree and then times them in turn.
// It needs Debian's re2c and gcc.
package main

import (
	"bytes"
	_ "embed"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
)

// The most time that dfac's matchers may take, as a share of re2c's.
const (
	meanTarget  = 1.0
	worstTarget = 1.5
)

var (
	//go:embed testdata/race.c
	raceSource []byte
	//go:embed testdata/peer.re
	peerSource []byte
)

// script builds and runs the race. Each matcher is compiled by itself, so that
// neither is inlined into the loop that times it.
const script = `
"$DFAC" from-regex --syntax re2 --unicode --partial - < ours.txt > ours.dfa
"$DFAC" build --emit c -o . ours.dfa > /dev/null
re2c -8 -o peer.c peer.re
gcc -O2 -o race race.c ours.c peer.c
./race "$ROUNDS" < words.txt
`

type bench struct {
	dfac, folder string
	rounds       int
}

// result is what race.c prints. The times are in nanoseconds for each byte.
type result struct {
	accepted   int
	ours, peer float64
}

func main() {
	log.SetFlags(0)
	var b bench
	flag.StringVar(&b.dfac, "dfac", "bin/dfac", "the `binary` to measure")
	flag.StringVar(&b.folder, "keep", "", "a `folder` in which to leave the generated files")
	flag.IntVar(&b.rounds, "rounds", 50, "how often to match all words; the best round counts")
	flag.Parse()
	if err := b.run(); err != nil {
		log.Fatal("matchers: ", err)
	}
}

func (b bench) run() (err error) {
	b.dfac, err = filepath.Abs(b.dfac)
	if err != nil {
		return err
	}
	if b.folder == "" {
		b.folder, err = os.MkdirTemp("", "dfac-bench")
		if err != nil {
			return err
		}
		defer os.RemoveAll(b.folder)
	}
	fmt.Println("| workload | words | accepted | dfac, ns a byte | re2c, ns a byte | dfac's share |")
	fmt.Println("| --- | --: | --: | --: | --: | --: |")
	product := 1.0
	worst := 0.0
	for i, w := range workloads {
		r, err := b.race(w, filepath.Join(b.folder, strconv.Itoa(i)))
		if err != nil {
			return fmt.Errorf("%s: %w", w.name, err)
		}
		share := r.ours / r.peer
		product *= share
		worst = max(worst, share)
		fmt.Printf("| %s | %d | %d | %.2f | %.2f | %.2f |\n", w.name, w.words, r.accepted, r.ours, r.peer, share)
	}
	fmt.Println()
	report("The geometric mean", math.Pow(product, 1/float64(len(workloads))), meanTarget)
	report("The worst", worst, worstTarget)
	return nil
}

func (b bench) race(w workload, folder string) (result, error) {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return result{}, err
	}
	for name, content := range map[string][]byte{
		"ours.txt":  []byte(w.language.re2),
		"peer.re":   bytes.Replace(peerSource, []byte("EXPRESSION"), []byte(w.language.re2c), 1),
		"race.c":    raceSource,
		"words.txt": w.text(),
	} {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o644); err != nil {
			return result{}, err
		}
	}
	command := exec.Command("sh", "-ec", script)
	command.Dir = folder
	command.Env = append(os.Environ(), "DFAC="+b.dfac, "ROUNDS="+strconv.Itoa(b.rounds))
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err != nil {
		return result{}, err
	}
	var r result
	_, err = fmt.Sscan(string(output), &r.accepted, &r.ours, &r.peer)
	return r, err
}

func report(what string, share, target float64) {
	verdict := "meets"
	if share > target {
		verdict = "MISSES"
	}
	fmt.Printf("%s is %.2f of re2c's time, which %s the target of %g.\n", what, share, verdict, target)
}
