// Package marker answers the requests that few visitors make: to mark a class, to pack an exercise for
// a course platform, and to open an exported file. It is the whole of wasm/marker, and wasm/app must not import it.
package marker

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"checkpointlab/core/exercise"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/views/exercise/marks"
)

// A Marker keeps the last marks, so that sorting and saving them needs no new marking.
type Marker struct {
	round, column int
	class         *exercise.Marks
}

// Answer sends the replies to a request. The last one is Done.
func (m *Marker) Answer(request job.Request, send func(job.Reply)) {
	const reportEvery = 50 * time.Millisecond
	serial, reported := 0, time.Now()
	next := func(reply job.Reply) {
		serial++
		reply.ID, reply.Serial, reported = request.ID, serial, time.Now()
		send(reply)
	}
	reply, err := m.reply(request, func(share float64) error {
		if time.Since(reported) >= reportEvery {
			next(job.Reply{Progress: share})
		}
		return nil
	})
	if err != nil {
		reply = job.Reply{Problem: job.ProblemOf(err)}
	}
	reply.Done = true
	next(reply)
}

func (m *Marker) reply(request job.Request, progress func(float64) error) (reply job.Reply, err error) {
	if file, isFile := request.Payload.(job.Upload); isFile {
		reply.Extra, err = reopen(file)
		return reply, err
	}
	task, err := link.Parse(request.Link)
	if err != nil {
		return reply, err
	}
	if packing, isPacking := request.Payload.(marks.Packing); isPacking {
		reply.File, err = scormPackage(task, packing.OneFile)
		return reply, err
	}
	marking, _ := request.Payload.(marks.Marking)
	asked := &marking
	class, err := m.mark(task, asked, progress)
	if choice, mustChoose := errors.AsType[*exercise.ColumnChoice](err); mustChoose {
		reply.Extra = *question(choice)
		return reply, nil
	}
	switch {
	case err != nil:
	case asked.Output == marks.MarksTable:
		reply.Extra = *shown(class, asked.ByVerdict)
	default:
		reply.File, err = saved(class, asked)
	}
	return reply, err
}

// reopen finds the link in a file that the page or the command has exported.
func reopen(file job.Upload) (found job.Reopened, err error) {
	found.Link, found.Note, err = solve.Reopen(file.Content)
	switch {
	case err == nil:
		return found, nil
	case file.Name == "":
		return found, job.ErrNoLink
	}
	return found, fmt.Errorf("%s: %w", file.Name, errors.Unwrap(err))
}

func (m *Marker) mark(task link.Config, asked *marks.Marking, progress func(float64) error) (exercise.Marks, error) {
	if m.class != nil && m.round == asked.Round && m.column == asked.Column {
		return *m.class, nil
	}
	set, err := exercise.New(task)
	if err != nil {
		return exercise.Marks{}, err
	}
	var files []exercise.File
	for _, upload := range asked.Files {
		files = append(files, exercise.File{Name: cmp.Or(upload.Name, exercise.Pasted), Content: upload.Content})
	}
	class, err := set.MarkFiles(files, nameOf(asked.Column), progress)
	if err == nil {
		m.round, m.column, m.class = asked.Round, asked.Column, &class
	}
	return class, err
}

func nameOf(column int) string {
	if column == marks.NoColumn {
		return ""
	}
	return exercise.ColumnName(column)
}

func question(choice *exercise.ColumnChoice) *marks.Marks {
	class := &marks.Marks{
		Column: marks.NoColumn, Choices: choice.Columns, Headings: make([]string, slices.Max(choice.Columns)+1),
		Summary: "Several columns have answers to this exercise. Which one has those that the students handed in?",
	}
	for i, column := range choice.Columns {
		class.Headings[column] = shortened(choice.Names[i], longestName)
	}
	return class
}

func saved(class exercise.Marks, asked *marks.Marking) (file []byte, err error) {
	class.Points, err = exercise.ReadPoints(asked.Points)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	switch {
	case asked.Output == marks.MarksFile:
		err = class.WriteCSV(&out)
	case asked.Grade == marks.NoColumn && asked.Feedback == marks.NoColumn:
		err = errors.New("choose the column for the grade, for the feedback, or for both")
	case class.Warning != "" && asked.Column == marks.NoColumn:
		err = errors.New(class.Warning)
	default:
		err = class.WriteGrades(&out, nameOf(asked.Grade), nameOf(asked.Feedback))
	}
	return out.Bytes(), err
}

// propose finds the columns of Moodle's grading worksheet, and its points.
func propose(shown *marks.Marks, class exercise.Marks) {
	column := func(heading string) int {
		return slices.IndexFunc(shown.Headings, func(other string) bool { return strings.EqualFold(other, heading) })
	}
	shown.Grade, shown.Feedback = column("Grade"), column("Feedback comments")
	if most := column("Maximum grade"); most >= 0 && len(class.Rows) > 0 && most < len(class.Rows[0].Cells) {
		if _, err := exercise.ReadPoints(class.Rows[0].Cells[most]); err == nil {
			shown.Points = class.Rows[0].Cells[most]
		}
	}
}
