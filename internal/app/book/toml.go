package book

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"tally/internal/input/text"
)

// The keys of a TOML file with their lines, which the library's decoder does not keep.

// A pair is a key, with the names of its tables before it, and its value. The header of a table in
// an array is a pair of the kind unstable.ArrayTable.
type pair struct {
	key  string
	line int
	value
}

type value struct {
	kind  unstable.Kind
	data  string
	items []value // of an array
}

// readPairs returns them in the order of the file.
func readPairs(content []byte) (pairs []pair, err error) {
	// Only the decoder finds a key that is there twice.
	if err := toml.Unmarshal(content, new(map[string]any)); err != nil {
		line := 0
		if located, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, _ = located.Position()
		}
		return nil, text.Fault(line, "this is not TOML: "+strings.TrimPrefix(err.Error(), "toml: "))
	}
	var parser unstable.Parser
	parser.Reset(content)
	table := ""
	for parser.NextExpression() {
		node := parser.Expression()
		if node.Kind == unstable.KeyValue {
			pairs = appendPairs(pairs, &parser, table, node)
			continue
		}
		header := keyOf(&parser, "", node)
		header.kind, table = node.Kind, header.key+"."
		pairs = append(pairs, header)
	}
	return pairs, parser.Error()
}

func keyOf(parser *unstable.Parser, table string, node *unstable.Node) pair {
	var names []string
	var last unstable.Range
	for parts := node.Key(); parts.Next(); {
		names, last = append(names, string(parts.Node().Data)), parts.Node().Raw
	}
	return pair{key: table + strings.Join(names, "."), line: parser.Shape(last).Start.Line}
}

// appendPairs adds a key, or those of its inline table.
func appendPairs(pairs []pair, parser *unstable.Parser, table string, node *unstable.Node) []pair {
	p := keyOf(parser, table, node)
	if node.Value().Kind != unstable.InlineTable {
		p.value = valueOf(node.Value())
		return append(pairs, p)
	}
	p.kind = unstable.Table
	pairs = append(pairs, p)
	for children := node.Value().Children(); children.Next(); {
		pairs = appendPairs(pairs, parser, p.key+".", children.Node())
	}
	return pairs
}

func valueOf(node *unstable.Node) value {
	v := value{kind: node.Kind, data: string(node.Data)}
	for children := node.Children(); node.Kind == unstable.Array && children.Next(); {
		v.items = append(v.items, valueOf(children.Node()))
	}
	return v
}

func (v value) text() (string, error) {
	if v.kind != unstable.String {
		return "", errors.New("want text in quotes")
	}
	return v.data, nil
}

// texts takes one by itself for a list.
func (v value) texts() (texts []string, err error) {
	if v.kind != unstable.Array {
		v.items = []value{v}
	}
	for _, item := range v.items {
		if item.kind != unstable.String || item.data == "" {
			return nil, errors.New(`want a name in quotes, or a list such as ["a.txt", "b.txt"]`)
		}
		texts = append(texts, item.data)
	}
	return texts, nil
}

func (v value) boolean() (bool, error) {
	if v.kind != unstable.Bool {
		return false, errors.New("want true or false, without quotes")
	}
	return v.data == "true", nil
}

func (v value) number(least, most int64) (int64, error) {
	number, err := strconv.ParseInt(v.data, 0, 64)
	if v.kind != unstable.Integer || err != nil || number < least || number > most {
		return 0, fmt.Errorf("want a whole number from %d to %d, without quotes", least, most)
	}
	return number, nil
}
