package main

import (
	"bufio"
	"fmt"
)

// logs measures run --log. Memory must not grow with the log, so each is run at two lengths.
func (b bench) logs() error {
	const protocol = "partial\nstart closed\nfinal closed\nclosed -> open on connect\nopen -> open on send, receive\nopen -> closed on disconnect\n"
	for name, text := range map[string]string{"protocol-dfa.dfa": protocol, "protocol-nfa.dfa": "nondeterministic\nopen -> closed on send\n" + protocol} {
		if err := b.create(name, func(out *bufio.Writer) { fmt.Fprint(out, text) }); err != nil {
			return err
		}
	}
	fmt.Println("| log | lines | wall s | peak MB | |\n| --- | --: | --: | --: | --- |")
	for _, lines := range []int{1_000_000, 10_000_000} {
		for _, workload := range []struct {
			name, arguments string
			keys            int
		}{
			{"a DFA", "protocol-dfa.dfa", 0},
			{"an NFA", "protocol-nfa.dfa", 0},
			{"a DFA, 10,000 keys", "protocol-dfa.dfa --keyed", 10_000},
		} {
			if err := b.create("events.log", func(out *bufio.Writer) { writeLog(out, lines, workload.keys) }); err != nil {
				return err
			}
			var best cost
			for range b.runs {
				run, err := b.measure(`"$DFAC" run `+workload.arguments+` --log events.log > out.txt`, 0)
				if err != nil {
					return err
				}
				best.improve(run)
			}
			fmt.Printf("| %s | %d | %.2f | %.0f | %s |\n", workload.name, lines, best.wall, best.memory, verdict(best.wall, 3))
		}
	}
	return nil
}

// writeLog writes whole sessions. If there are keys, they take turns line by line.
func writeLog(out *bufio.Writer, lines, keys int) {
	session := []string{"connect", "send", "receive", "send", "disconnect"}
	for i := range lines {
		if keys > 0 {
			fmt.Fprintf(out, "connection-%d ", i%keys)
		}
		fmt.Fprintln(out, session[i/max(keys, 1)%len(session)])
	}
}
