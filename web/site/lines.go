package main

import (
	"bytes"
	"encoding/binary"
	"log"
)

// The layout of Go's table of functions. See pcHeader and _func in package runtime.
const (
	tableMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"

	// Places in the header. The last four hold the offsets of parts that follow one another.
	functionCountAt = 8
	unitsAt         = 40 // the files of each compilation unit, and then the files' names
	valuesAt        = 56 // the lists that give a value for each program counter
	functionsAt     = 64

	// Places in a function's record. It ends in the offsets of its further lists, and then of its data.
	stackListAt = 16
	fileListAt  = 20
	lineListAt  = 24
	listCountAt = 28
	unitAt      = 32
	startLineAt = 36
	dataCountAt = 43
	recordSize  = 44

	// The further lists, and the data, that the program runs without. See package internal/abi.
	unsafePointList   = 0 // for preemption by signals, which WebAssembly lacks
	liveArgumentsList = 3
	argumentsData     = 5
	liveArgumentsData = 6
)

// dropLines takes the files, lines and arguments of stack traces out of a program's
// joined memory. The linker has no flag for that, and they are a tenth of the download.
// A trace still names its functions, and what the collector and recover need stays.
func dropLines(segments []segment) []segment {
	for _, s := range segments {
		at := bytes.Index(s.data, []byte(tableMagic))
		if at < 0 {
			continue
		}
		table := s.data[at:]
		if records := readRecords(table); records != nil {
			blankLines(table, records)
			return segments
		}
	}
	log.Print("This version of Go has another table of functions, so the download keeps its line numbers")
	return segments
}

// number reads the 32 bits at a place. The header has 64, but a wasm program is smaller than that.
func number(data []byte, at int) int { return int(binary.LittleEndian.Uint32(data[at:])) }

func setNumber(data []byte, at, value int) { binary.LittleEndian.PutUint32(data[at:], uint32(value)) }

// readRecords returns the record of each function, or nil unless each ends where the next begins.
func readRecords(table []byte) (records [][]byte) {
	const entrySize, alignment = 8, 8
	start := number(table, functionsAt)
	count := number(table, functionCountAt)
	if start+count*entrySize > len(table) {
		return nil
	}
	functions := table[start:]
	lastEnd := 0
	for i := range count {
		at := number(functions, i*entrySize+4)
		if at+recordSize > len(functions) || i > 0 && (at < lastEnd || at >= lastEnd+alignment) {
			return nil
		}
		lastEnd = at + recordSize + 4*number(functions, at+listCountAt) + 4*int(functions[at+dataCountAt])
		if lastEnd > len(functions) {
			return nil
		}
		records = append(records, functions[at:lastEnd])
	}
	return records
}

func blankLines(table []byte, records [][]byte) {
	const noList, noData = 0, -1
	values := table[number(table, valuesAt):number(table, functionsAt)]
	kept := []byte{0}
	moved := map[int]int{noList: noList}
	keepList := func(record []byte, at int) {
		from := number(record, at)
		if _, done := moved[from]; !done {
			moved[from] = len(kept)
			kept = append(kept, firstList(values[from:])...)
		}
		setNumber(record, at, moved[from])
	}
	for _, record := range records {
		for _, at := range []int{fileListAt, lineListAt, unitAt, startLineAt} {
			setNumber(record, at, 0)
		}
		keepList(record, stackListAt)
		lists := number(record, listCountAt)
		for i := range lists {
			if i == unsafePointList || i == liveArgumentsList {
				setNumber(record, recordSize+4*i, noList)
			} else {
				keepList(record, recordSize+4*i)
			}
		}
		for _, i := range []int{argumentsData, liveArgumentsData} {
			if i < int(record[dataCountAt]) {
				setNumber(record, recordSize+4*(lists+i), noData)
			}
		}
	}
	clear(table[number(table, unitsAt):number(table, functionsAt)])
	copy(values, kept)
}

// firstList returns the list at the start of values. It has pairs of changes, to the value and
// to the program counter, and ends in a change of 0 to the value. Its first change may be 0 too.
func firstList(values []byte) []byte {
	rest := cursor(values)
	for first := true; rest.number() != 0 || first; first = false {
		rest.number()
	}
	return values[:len(values)-len(rest)]
}
