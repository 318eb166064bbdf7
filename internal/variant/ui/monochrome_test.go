package ui

import (
	"regexp"
	"testing"

	"tally/internal/variant"
)

func TestRulesInBlackNameLettersAndNoColours(t *testing.T) {
	colour := regexp.MustCompile(`\b(grey|green|purple|blue|teal|orange|lilac|red|yellow|pink|brown)\b`)
	for _, rule := range variant.Types() {
		help, letter := monochromeHelp(rule), lineLetters[rule]
		if colour.MatchString(help) || colouredLine().MatchString(rule.Help) != (letter != "") {
			t.Errorf("%s has the letter %q and the help %q", rule.Keyword, letter, help)
		}
	}
}
