package inference

import "math"

// An average decides, restart by restart, which ones a prediction is the mean
// of. Predictions and cross-validation both follow it.
type average struct {
	Started bool
	Best    float64 // the highest log-posterior among the restarts in it
}

// An admission is what becomes of a restart that is offered to an average.
type admission int

const (
	leftOut  admission = iota
	joins              // it is averaged with those before it
	replaces           // those before it are dropped
)

// admit leaves out a restart so far below the best that it missed the structure,
// and would only spoil the mean. The log-posterior varies among draws by
// √(parameters / 2); restarts that merely differ end within a few of those.
// Without [Settings.Average] only the best restart stays.
func (a *average) admit(p *Problem, restart Restart) admission {
	size := p.model.Layout().Size
	reach := 10 * math.Sqrt(float64(size)/2)
	lead := restart.LogPosterior - a.Best
	switch {
	case len(restart.Theta) != size:
		return leftOut
	case a.Started && p.settings.Average && math.Abs(lead) <= reach:
		a.Best = max(a.Best, restart.LogPosterior)
		return joins
	case !a.Started || lead > 0:
		a.Started, a.Best = true, restart.LogPosterior
		return replaces
	}
	return leftOut
}
