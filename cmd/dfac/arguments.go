package main

import (
	"strings"

	"github.com/spf13/cobra"
)

// runWithDashedArguments sets what a command does, and lets its arguments start
// with one dash, as the word -12 and the expression -?[0-9]+ do.
func runWithDashedArguments(cmd *cobra.Command, run func(args []string) error) {
	cmd.DisableFlagParsing = true
	cmd.Args = cobra.ArbitraryArgs
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		args, err := parseLongFlags(cmd, args)
		if err != nil {
			return usageError{err}
		}
		if cmd.Flags().Changed("help") {
			return cmd.Help()
		}
		if err := argsOfUseLine(cmd, args); err != nil {
			return usageError{err}
		}
		return run(args)
	}
}

// parseLongFlags parses -h and the flags with two dashes, and returns the rest.
func parseLongFlags(cmd *cobra.Command, args []string) (rest []string, err error) {
	var flags []string
	for i := 0; i < len(args); i++ {
		name, long := strings.CutPrefix(args[i], "--")
		switch {
		case args[i] == "--":
			return append(rest, args[i+1:]...), cmd.Flags().Parse(flags)
		case long || args[i] == "-h":
			flags = append(flags, args[i])
			if flag := cmd.Flags().Lookup(name); flag != nil && flag.NoOptDefVal == "" && i+1 < len(args) {
				i++
				flags = append(flags, args[i])
			}
		default:
			rest = append(rest, args[i])
		}
	}
	return rest, cmd.Flags().Parse(flags)
}
