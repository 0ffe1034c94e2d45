package main

import (
	"context"
	"flag"
	"slices"

	"checkpointlab/core/exercise"
)

const markHelp = `EXERCISE is the link that the class was given, which has ask or goal. Quote it:
  checkpointlab mark 'k=5&pattern=1&free=pattern&goal=1.5' <answers.csv >marks.csv

The answers come on stdin, as a link a line or as a table with a link somewhere in each row.
Each is computed again, and judged by the exercise alone:
  met, not met   its discrepancy, or its finished game's score, is below the goal, or is not
  invalid        it changes what is not free, or leaves what is free to the optimizer
  unreadable     the row has no link that can be read
With no goal, a valid answer's verdict is empty. A sheet may have 20,000 rows and 16 MiB.
`

func defineMark(*flag.FlagSet) action {
	return func(_ context.Context, c *console, args []string) error {
		config, err := c.readLink("mark", args)
		if err != nil {
			return err
		}
		set, err := exercise.New(config)
		if err != nil {
			return err
		}
		marks, err := set.Mark(c.in, nil)
		if err != nil {
			return err
		}
		if !slices.ContainsFunc(marks.Rows, func(mark exercise.Mark) bool { return mark.Link != "" }) {
			c.warn("answers: no row has a link; check that this is the sheet with the answers")
		}
		if marks.Warning != "" {
			c.warn("answers: " + marks.Warning)
		}
		return marks.WriteCSV(c)
	}
}
