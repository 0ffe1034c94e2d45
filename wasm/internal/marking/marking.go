// Package marking answers the requests that only a lecturer makes: to mark a class, and to pack an exercise for
// a course platform. It is the whole of wasm/marker, and wasm/app must not import it.
package marking

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"
	"time"

	"checkpointlab/core/exercise"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/job"
)

// A Marker keeps the last marks, so that sorting and saving them needs no new marking.
type Marker struct {
	round, column int
	marks         *exercise.Marks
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
	task, err := link.Parse(request.Link)
	if err != nil {
		return reply, err
	}
	if request.Kind == job.Pack {
		reply.File, err = scormPackage(task, request.OneFile)
		return reply, err
	}
	asked := request.Marking
	marks, err := m.mark(task, asked, progress)
	if choice, mustChoose := errors.AsType[*exercise.ColumnChoice](err); mustChoose {
		reply.Marks = question(choice)
		return reply, nil
	}
	switch {
	case err != nil:
	case asked.Output == job.MarksTable:
		reply.Marks = shown(marks, asked.ByVerdict)
	default:
		reply.File, err = saved(marks, asked)
	}
	return reply, err
}

func (m *Marker) mark(task link.Config, asked *job.Marking, progress func(float64) error) (exercise.Marks, error) {
	if m.marks != nil && m.round == asked.Round && m.column == asked.Column {
		return *m.marks, nil
	}
	set, err := exercise.New(task)
	if err != nil {
		return exercise.Marks{}, err
	}
	var files []exercise.File
	for _, upload := range asked.Files {
		files = append(files, exercise.File{Name: cmp.Or(upload.Name, exercise.Pasted), Content: upload.Content})
	}
	marks, err := set.MarkFiles(files, nameOf(asked.Column), progress)
	if err == nil {
		m.round, m.column, m.marks = asked.Round, asked.Column, &marks
	}
	return marks, err
}

func nameOf(column int) string {
	if column == job.NoColumn {
		return ""
	}
	return exercise.ColumnName(column)
}

func question(choice *exercise.ColumnChoice) *job.Marks {
	marks := &job.Marks{
		Column: job.NoColumn, Choices: choice.Columns, Headings: make([]string, slices.Max(choice.Columns)+1),
		Summary: "Several columns have answers to this exercise. Which one has those that the students handed in?",
	}
	for i, column := range choice.Columns {
		marks.Headings[column] = shortened(choice.Names[i], longestName)
	}
	return marks
}

func saved(marks exercise.Marks, asked *job.Marking) (file []byte, err error) {
	marks.Points, err = exercise.ReadPoints(asked.Points)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	switch {
	case asked.Output == job.MarksFile:
		err = marks.WriteCSV(&out)
	case asked.Grade == job.NoColumn && asked.Feedback == job.NoColumn:
		err = errors.New("choose the column for the grade, for the feedback, or for both")
	case marks.Warning != "" && asked.Column == job.NoColumn:
		err = errors.New(marks.Warning)
	default:
		err = marks.WriteGrades(&out, nameOf(asked.Grade), nameOf(asked.Feedback))
	}
	return out.Bytes(), err
}

// propose finds the columns of Moodle's grading worksheet, and its points.
func propose(shown *job.Marks, marks exercise.Marks) {
	column := func(heading string) int {
		return slices.IndexFunc(shown.Headings, func(other string) bool { return strings.EqualFold(other, heading) })
	}
	shown.Grade, shown.Feedback = column("Grade"), column("Feedback comments")
	if most := column("Maximum grade"); most >= 0 && len(marks.Rows) > 0 && most < len(marks.Rows[0].Cells) {
		if _, err := exercise.ReadPoints(marks.Rows[0].Cells[most]); err == nil {
			shown.Points = marks.Rows[0].Cells[most]
		}
	}
}
