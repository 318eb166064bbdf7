package report

import (
	"fmt"
	"strings"
)

// A panel is a grid as text, which can be cut into strips of columns.
type panel struct {
	caption       string
	columns, rows int
	cellWidth     int
	// line draws the columns from..to-1 of one row.
	line func(row, from, to int) string
}

const panelGap = 4

func (p panel) width() int { return max(p.columns*p.cellWidth, width(p.caption)) }

// arrange sets panels of one size side by side as far as they fit. One that is
// wider than the terminal is cut into strips, so that no line wraps.
func (t Terminal) arrange(panels []panel) string {
	var out strings.Builder
	across := 2
	if t.Width > 0 {
		across = max((t.Width+panelGap)/(panels[len(panels)-1].width()+panelGap), 1)
	}
	for ; len(panels) > 0; panels = panels[min(across, len(panels)):] {
		group := panels[:min(across, len(panels))]
		first, step := group[0], group[0].columns
		if t.Width > 0 {
			strips := (first.columns-1)/max(t.Width/first.cellWidth, 1) + 1
			step = (first.columns + strips - 1) / strips
		}
		if first.caption != "" {
			writeAcross(&out, group, func(p panel) (string, int) { return t.Faint(p.caption), width(p.caption) })
		}
		for from := 0; from < first.columns; from += step {
			to := min(from+step, first.columns)
			if step < first.columns {
				fmt.Fprintln(&out, t.Faint(fmt.Sprintf("columns %d to %d", from+1, to)))
			}
			for row := range first.rows {
				writeAcross(&out, group, func(p panel) (string, int) { return p.line(row, from, to), p.columns * p.cellWidth })
			}
			out.WriteByte('\n')
		}
	}
	return out.String()
}

func writeAcross(out *strings.Builder, group []panel, draw func(panel) (content string, size int)) {
	for index, p := range group {
		content, size := draw(p)
		if index == len(group)-1 {
			out.WriteString(strings.TrimRight(content, " ") + "\n")
		} else {
			out.WriteString(content + strings.Repeat(" ", p.width()-size+panelGap))
		}
	}
}

// runs draws a line as runs of cells that look alike, to spare escape sequences.
func runs[Look comparable](from, to int, look func(column int) Look, draw func(look Look, length int) string) string {
	var line strings.Builder
	for from < to {
		current, start := look(from), from
		for from++; from < to && look(from) == current; {
			from++
		}
		line.WriteString(draw(current, from-start))
	}
	return line.String()
}
