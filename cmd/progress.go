package cmd

import (
	"fmt"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"tally/internal/base/grid"

	"github.com/schollz/progressbar/v3"
)

const (
	progressDelay = 400 * time.Millisecond // work that ends sooner shows no bar
	progressTick  = 100 * time.Millisecond
)

// progress shows a bar on standard error, if that is a terminal. The work only
// adds to counters; a ticker does the drawing.
type progress struct {
	done, total atomic.Int64 // puzzles; total is 0 while unknown
	describe    func() string

	mutex   sync.Mutex
	bar     *progressbar.ProgressBar
	drawn   bool
	stopped bool
	timer   *time.Timer
}

// startProgress starts a bar. Count, if set, is called once the work proves long,
// to find the number of puzzles.
func (a *app) startProgress(describe func() string, count func() int) *progress {
	p := &progress{describe: describe}
	if a.err.Width == 0 || os.Getenv("TERM") == "dumb" {
		return p
	}
	p.bar = progressbar.NewOptions64(-1,
		progressbar.OptionSetWriter(a.stderr),
		progressbar.OptionSetWidth(max(a.err.Width-64, 10)),
		progressbar.OptionSpinnerType(14),
		progressbar.OptionSetSpinnerChangeInterval(0),
		progressbar.OptionSetElapsedTime(true),
	)
	counting := sync.OnceFunc(func() {
		if count != nil {
			go func() { p.total.Store(int64(count())) }()
		}
	})
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.timer = time.AfterFunc(progressDelay, func() {
		counting()
		p.draw()
	})
	return p
}

// draw ignores errors: a bar that cannot be drawn harms nothing.
func (p *progress) draw() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.stopped {
		return
	}
	done, total, text := p.done.Load(), p.total.Load(), p.describe()
	switch {
	case total > 1:
		if p.bar.GetMax64() != total {
			p.bar.ChangeMax64(total)
		}
		done, text = min(done, total-1), fmt.Sprintf("%d/%d puzzles", done, total)
	case done > 0:
		text = grid.Plural(int(done), "puzzle")
	}
	_ = p.bar.Set64(done)
	p.bar.Describe(text)
	p.drawn = true
	p.timer.Reset(progressTick)
}

// aside takes the bar off the screen while something is printed.
func (p *progress) aside(write func() error) error {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.drawn {
		_, p.drawn = p.bar.Clear(), false
	}
	return write()
}

// warnAside returns a warn that keeps clear of a bar.
func (a *app) warnAside(p *progress) func(about string, warnings ...string) {
	return func(about string, warnings ...string) {
		_ = p.aside(func() error {
			a.warn(about, warnings...)
			return nil
		})
	}
}

func (p *progress) stop() {
	_ = p.aside(func() error {
		p.stopped = true
		if p.timer != nil {
			p.timer.Stop()
		}
		return nil
	})
}

// saying returns a fixed description.
func saying(text string) func() string { return func() string { return text } }
