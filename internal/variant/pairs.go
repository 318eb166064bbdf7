package variant

// Rules on two cells, which mostly share a side.

var pairTypes = []*Type{Greater, WhiteDot, BlackDot, X, V}

// The types.
var (
	Greater = pair("greater", "FIRST > LAST", "A sign opens towards the greater digit.", nil,
		func(a, b, _ int) bool { return a > b })
	WhiteDot = pair("white-dot", "the white dot between FIRST and LAST",
		"A white dot joins digits that differ by 1, or by its number.", []int{1}, differBy)
	BlackDot = pair("black-dot", "the black dot between FIRST and LAST",
		"A black dot joins a digit and its double, or its multiple by the number.", []int{2}, inRatio)
	X = pair("x", "the X between FIRST and LAST", "An X joins digits that add up to 10.", nil,
		func(a, b, _ int) bool { return a+b == 10 })
	V = pair("v", "the V between FIRST and LAST", "A V joins digits that add up to 5.", nil,
		func(a, b, _ int) bool { return a+b == 5 })
)

// The parts of rules for the whole grid.
var (
	notConsecutive = pair("", "non-consecutive at FIRST and LAST", "", nil,
		func(a, b, _ int) bool { return !differBy(a, b, 1) })
	noWhiteDot = pair("", "the lack of a white dot between FIRST and LAST", "", nil,
		func(a, b, _ int) bool { return !differBy(a, b, 1) })
	noBlackDot = pair("", "the lack of a black dot between FIRST and LAST", "", nil,
		func(a, b, ratio int) bool { return !inRatio(a, b, ratio) })
	noXV = pair("", "the lack of an X or a V between FIRST and LAST", "", nil,
		func(a, b, _ int) bool { return a+b != 5 && a+b != 10 })
	knightsMove = apart("the knight's move from FIRST to LAST")
	kingsMove   = apart("the king's move from FIRST to LAST")
)

func differBy(a, b, difference int) bool { return distance(a, b) == difference }
func inRatio(a, b, ratio int) bool       { return a == ratio*b || b == ratio*a }

// pair returns a type that takes a number if it has a preset one.
func pair(keyword, noun, help string, preset []int, allows func(a, b, number int) bool) *Type {
	return &Type{
		Keyword: keyword, Shape: Pair, noun: noun, Help: help, numbers: span{0, len(preset)}, preset: preset,
		holds: func(_ *Puzzle, r Rule, digits []int) bool { return allows(digits[0], digits[1], sumOf(r.Numbers)) },
		state: statement.byDefinition,
	}
}

func apart(noun string) *Type {
	t := pair("", noun, "", nil, func(a, b, _ int) bool { return a != b })
	t.state, t.onlyDiffers = statement.different, true
	return t
}
