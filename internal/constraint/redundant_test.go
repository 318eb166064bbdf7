package constraint_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"tally/internal/base/intset"
	"tally/internal/constraint"
	"tally/internal/oracle"
	"tally/pkg/search"
)

// Each case has some tasks take turns in a way that a redundant filter counts. It takes their starts and durations.
var turnTaking = map[string]func(d *drawer, starts []constraint.Variable, durations []int){
	"cumulative": func(d *drawer, starts []constraint.Variable, durations []int) {
		c := constraint.Cumulative{Capacity: d.fixed(3)}
		for index, start := range starts {
			task := constraint.Task{Start: start, Duration: d.fixed(durations[index]), Need: d.fixed(2)}
			c.Tasks = append(c.Tasks, task)
		}
		d.Constraints = append(d.Constraints, c)
	},
	"machine": func(d *drawer, starts []constraint.Variable, durations []int) {
		before := func(first, second int) constraint.Linear {
			terms := []constraint.Term{{Factor: 1, Variable: starts[first]}, {Factor: -1, Variable: starts[second]}}
			return constraint.Linear{Terms: terms, Constant: durations[first], Comparison: constraint.NotPositive}
		}
		for second := range starts {
			for first := range second {
				pair := []constraint.Variable{d.between(0, 1), d.between(0, 1)}
				d.Constraints = append(d.Constraints,
					constraint.Reified{Condition: before(first, second), Control: pair[0], Equivalent: true},
					constraint.Reified{Condition: before(second, first), Control: pair[1], Equivalent: true},
					constraint.Reified{Condition: constraint.Clause{Positive: pair}, Control: constraint.Always})
			}
		}
	},
}

func (d *drawer) fixed(value int) constraint.Variable { return d.between(value, value) }

func (d *drawer) between(low, high int) constraint.Variable {
	d.Variables = append(d.Variables, constraint.Declaration{Domain: intset.Between(low, high)})
	return constraint.Variable(len(d.Variables) - 1)
}

func TestTasksThatTakeTurnsHaveTheirSchedules(t *testing.T) {
	for name, post := range turnTaking {
		schedules := 0
		for seed := range uint64(*instances / 2) {
			d := newDrawer(rand.New(rand.NewPCG(seed, oracle.Seed())))
			var (
				domains   [][]int
				durations []int
			)
			for range 5 {
				release := d.IntN(5)
				start := d.between(release, release+2+d.IntN(6))
				d.Shown, durations = append(d.Shown, start), append(durations, 1+d.IntN(3))
				domains = append(domains, slices.Collect(d.Variables[start].Domain.All()))
			}
			post(d, d.Shown, durations)
			want := len(oracle.Words(domains, func(starts []int) bool { return areApart(starts, durations) }))
			got := 0
			err := search.Find(t.Context(), d.Reduced(), search.Options{}, func(values []int) bool {
				got++
				return areApart(values[:len(durations)], durations)
			})
			if err != nil || got != want {
				t.Fatalf("%s, seed %d: %d schedules, %v; want %d", name, seed, got, err, want)
			}
			schedules += want
		}
		if schedules < 10**instances {
			t.Errorf("%s: only %d schedules", name, schedules)
		}
	}
}

func areApart(starts, durations []int) bool {
	for first, start := range starts {
		for second, other := range starts {
			if first != second && start <= other && other < start+durations[first] {
				return false
			}
		}
	}
	return true
}

// Learning alone takes millions of conflicts to see that twenty do not fit where nineteen do.
func TestTooManyForTheirRoomAreCountedAtOnce(t *testing.T) {
	const tasks = 20
	cases := map[string]func(d *drawer, starts []constraint.Variable){
		"machine": func(d *drawer, starts []constraint.Variable) {
			turnTaking["machine"](d, starts, slices.Repeat([]int{1}, tasks))
		},
		"alldifferent": func(d *drawer, starts []constraint.Variable) {
			d.Constraints = append(d.Constraints, constraint.NewAllDifferent(starts))
		},
		"cumulative": func(d *drawer, starts []constraint.Variable) {
			c := constraint.Cumulative{Capacity: d.fixed(1)}
			for _, start := range starts {
				c.Tasks = append(c.Tasks, constraint.Task{Start: start, Duration: d.fixed(1), Need: d.fixed(1)})
			}
			d.Constraints = append(d.Constraints, c)
		},
	}
	for name, post := range cases {
		d := newDrawer(rand.New(rand.NewPCG(0, 0)))
		d.Shown = d.some(tasks, func() constraint.Variable { return d.between(1, 100) })
		post(d, d.Shown)
		end := d.between(1, 100)
		d.Constraints = append(d.Constraints, constraint.Extreme{Result: end, Operands: d.Shown, Greatest: true})
		d.Objective = &search.Objective{Integer: int(end)}
		stats, best := new(search.Stats), 0
		ctx, cancel := context.WithCancel(t.Context())
		stop := func() {
			if stats.Backtracks.Load() > 20_000 {
				cancel()
			}
		}
		err := search.Find(ctx, d.Reduced(), search.Options{Stats: stats, Watch: stop}, func(values []int) bool {
			best = values[end]
			return true
		})
		cancel()
		if err != nil || best != tasks {
			t.Errorf("%s: they end at %d, %v", name, best, err)
		}
	}
}
