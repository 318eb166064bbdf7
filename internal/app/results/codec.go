package results

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"tally/internal/explain/hint"
	"tally/internal/input/text"
	"tally/internal/puzzle/solve"
)

// JSON returns the record as one line.
func (r *Record) JSON() ([]byte, error) {
	line, err := json.Marshal(r)
	return append(line, '\n'), err
}

// JSONAround returns the two ends of a line between which solutions can be
// streamed. The first needs only a pending record.
func (r Record) JSONAround() (head, tail []byte, err error) {
	line, err := r.JSON()
	if err != nil {
		return nil, nil, err
	}
	// No string can hold these marks, since its quotes would be escaped.
	const solutions = `"solutions":[`
	cut := bytes.Index(line, []byte(`"status":`))
	rest := bytes.Replace(line[cut:], []byte(solutions+"],"), nil, 1)
	return slices.Concat(line[:cut], []byte(solutions)), slices.Concat([]byte("],"), rest), nil
}

// CSVHeader names the columns of a record in CSV.
const CSVHeader = "schema,file,index,title,status,takes,count,count_at_least," +
	"heuristic,search,nodes,backtracks,seconds," +
	"reason,asked,seed,timeout,digest,shard,item,part,solution\n"

// Form is a way to write records as lines.
type Form int

// The forms.
const (
	JSONLines Form = iota
	PlainCSV
	WideCSV    // with two more columns, which most runs do not need
	SurveyCSV  // with those, and more for estimates and samples
	RatedCSV   // with those, and the rating
	LimitedCSV // with those, and the options of an experiment
)

// CSVFor returns the narrowest CSV that holds some records.
func CSVFor(records ...Record) Form {
	if slices.ContainsFunc(records, func(r Record) bool { return r.Run.With != nil || r.Run.BacktrackLimit > 0 }) {
		return LimitedCSV
	}
	if slices.ContainsFunc(records, func(r Record) bool { return r.Rated() }) {
		return RatedCSV
	}
	if slices.ContainsFunc(records, func(r Record) bool { return r.surveys() }) {
		return SurveyCSV
	}
	if slices.ContainsFunc(records, func(r Record) bool { return len(r.Run.Without) > 0 || r.Run.BatchAtLeast > 0 }) {
		return WideCSV
	}
	return PlainCSV
}

// Header returns what precedes the first record.
func (f Form) Header() string {
	wide := strings.TrimSpace(CSVHeader) + ",without,batch_at_least"
	survey := wide + surveyColumns
	return [...]string{
		PlainCSV: CSVHeader, WideCSV: wide + "\n", SurveyCSV: survey + "\n", RatedCSV: survey + ",rating\n",
		LimitedCSV: survey + ",rating,with,backtrack_limit\n",
	}[f]
}

// Line returns a record as one line. Of its solutions CSV keeps the first, as JSON.
func (f Form) Line(r *Record) ([]byte, error) {
	if f == JSONLines {
		return r.JSON()
	}
	solution := ""
	if len(r.Solutions) > 0 {
		solution = string(r.Solutions[0])
	}
	cells := []string{
		strconv.Itoa(r.Schema), r.File, strconv.Itoa(r.Index), r.Title, string(r.Status),
		string(r.Takes), r.Count, r.CountAtLeast,
		r.Stats.Heuristic, r.Stats.Search,
		fmt.Sprint(r.Stats.Nodes), fmt.Sprint(r.Stats.Backtracks), decimal(r.Stats.Seconds),
		r.Reason, r.Run.Asked, fmt.Sprint(r.Run.Seed), decimal(r.Run.Timeout), r.Run.Digest,
		r.Run.Shard, strconv.Itoa(r.Run.Item), r.Run.Part, solution,
	}
	if f >= WideCSV {
		cells = append(cells, strings.Join(r.Run.Without, " "), strconv.Itoa(r.Run.BatchAtLeast))
	}
	if f >= SurveyCSV {
		cells = append(cells, r.surveyCells()...)
	}
	if f >= RatedCSV {
		cells = append(cells, r.Rating.String())
	}
	if f >= LimitedCSV {
		cells = append(cells, strings.Join(r.Run.With, " "), fmt.Sprint(r.Run.BacktrackLimit))
	}
	for index, cell := range cells {
		cells[index] = text.Defuse(cell)
	}
	var line bytes.Buffer
	err := csv.NewWriter(&line).WriteAll([][]string{cells})
	return line.Bytes(), err
}

func decimal(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

var errNoRecord = errors.New("this is not a result of tally")

// decode reads a line of either form. It drops the grids, which nothing reads back.
func decode(line []byte, isCSV bool) (record Record, err error) {
	if isCSV {
		record, err = decodeCSV(line)
	} else if jsonErr := json.Unmarshal(line, &record); jsonErr != nil {
		err = errNoRecord
	}
	record.noteExtras()
	record.Solutions, record.Certain, record.Densities, record.Candidates = []json.RawMessage{}, nil, nil, nil
	switch {
	case err != nil:
	case record.Schema > Schema:
		err = fmt.Errorf("this result has schema %d, which needs a later tally", record.Schema)
	case record.Schema < 1, !slices.Contains(solve.Statuses(), record.Status),
		record.Stats.Seconds < 0, !plausible(record.Estimate), !(record.Rating >= 0 && record.Rating < math.MaxInt8),
		strings.Trim(record.Count+record.CountAtLeast, "0123456789") != "":
		err = errNoRecord
	}
	for _, share := range []string{record.Run.Shard, record.Run.Part} {
		if _, shareErr := ParseShare(share); share != "" && shareErr != nil {
			err = errNoRecord
		}
	}
	return record, err
}

func decodeCSV(line []byte) (Record, error) {
	cells, err := csv.NewReader(bytes.NewReader(line)).Read()
	if err != nil || len(cells) <= strings.Count(CSVHeader, ",") {
		return Record{}, errNoRecord
	}
	next := func() string {
		cell := cells[0]
		cells = cells[1:]
		if strings.HasPrefix(cell, "'") && text.Defuse(cell[1:]) == cell {
			return cell[1:]
		}
		return cell
	}
	note := func(parseErr error) {
		if parseErr != nil {
			err = errNoRecord
		}
	}
	whole := func() int64 { value, parseErr := strconv.ParseInt(next(), 10, 64); note(parseErr); return value }
	unsigned := func() uint64 { value, parseErr := strconv.ParseUint(next(), 10, 64); note(parseErr); return value }
	fraction := func() float64 { value, parseErr := strconv.ParseFloat(next(), 64); note(parseErr); return value }
	record := Record{
		Schema: int(whole()), File: next(), Index: int(whole()), Title: next(), Status: solve.Status(next()),
		Takes: solve.Grade(next()), Count: next(), CountAtLeast: next(),
		Stats:  Stats{Heuristic: next(), Search: next(), Nodes: whole(), Backtracks: whole(), Seconds: fraction()},
		Reason: next(),
		Run: Run{
			Asked: next(), Seed: unsigned(), Timeout: fraction(), Digest: next(),
			Shard: next(), Item: int(whole()), Part: next(),
		},
	}
	// Each row tells its own width, since any release may have added it to the file.
	next()
	if len(cells) >= 2 {
		without := next()
		if without != "" {
			record.Run.Without = strings.Fields(without)
		}
		record.Run.BatchAtLeast = int(whole())
		note(record.readSurveyCells(cells))
		cells = cells[min(strings.Count(surveyColumns, ","), len(cells)):]
		if len(cells) > 0 && cells[0] != "" {
			record.Rating = hint.Rating(fraction())
		} else if len(cells) > 0 {
			next()
		}
	}
	if len(cells) >= 2 {
		record.Run.With = slices.Collect(strings.FieldsSeq(next()))
		record.Run.BacktrackLimit = whole()
	}
	return record, err
}
