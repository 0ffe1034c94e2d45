package main

import (
	"context"

	"github.com/urfave/cli/v3"

	"checkpointlab/core/exercise"
)

const markHelp = `EXERCISE is the link that the class was given, which has ask or goal, in quotes.

The answers come on stdin: a list, CSV, an .xlsx workbook, or a zip with a text or HTML file for each student.
Each is computed again, and judged by the exercise alone:
  met, not met   its discrepancy, or its finished game's score, is below the goal, or is not
  invalid        it changes what is not free, or leaves what is free to a default or to the optimizer
  missing        the row has no answer to this exercise
  unreadable     the answer is damaged, or there are two; it gets no points until a person has looked
With no goal, a valid answer has no verdict and no points. A sheet may have 20,000 rows and 16 MiB.`

type markFlags struct {
	column, grade, feedback string
	points                  float64
}

func (c *console) markCommand() *cli.Command {
	f := &markFlags{points: 1}
	const command = "checkpointlab mark 'k=5&pattern=1&free=pattern&goal=1.5' "
	return &cli.Command{
		Name: "mark", ArgsUsage: "EXERCISE", Usage: "the answers on stdin with their verdicts, as CSV",
		Description: describe(markHelp, command+"<answers.csv >marks.csv",
			command+"-points 10 -grade Grade -feedback Comments <answers.csv >upload.csv"),
		Flags: []cli.Flag{
			&cli.StringFlag{
				Name: "column", Destination: &f.column,
				Usage: "read the answers from column `C`, given by its heading or number",
			},
			textFlag("points", "give `N` points for met (default 1)", func(text string) (err error) {
				f.points, err = exercise.ReadPoints(text)
				return err
			}),
			&cli.StringFlag{
				Name: "grade", Destination: &f.grade,
				Usage: "print the sheet for uploading, with the points in column `C`",
			},
			&cli.StringFlag{
				Name: "feedback", Destination: &f.feedback,
				Usage: "print the sheet for uploading, with the verdicts in column `C`",
			},
		},
		Action: func(_ context.Context, cmd *cli.Command) error { return c.mark(f, cmd.Args().Slice()) },
	}
}

func (c *console) mark(f *markFlags, args []string) error {
	config, err := c.readLink("mark", args)
	if err != nil {
		return err
	}
	set, err := exercise.New(config)
	if err != nil {
		return err
	}
	file, err := exercise.ReadFile(c.in)
	if err != nil {
		return err
	}
	marks, err := set.MarkFiles([]exercise.File{file}, f.column, nil)
	if err != nil {
		return err
	}
	if marks.Warning != "" {
		c.warn("answers: " + marks.Warning)
	}
	marks.Points = f.points
	if f.grade+f.feedback != "" {
		return marks.WriteGrades(c, f.grade, f.feedback)
	}
	return marks.WriteCSV(c)
}
