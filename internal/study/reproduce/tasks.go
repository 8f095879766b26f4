package reproduce

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"piham/inference"
	"piham/internal/base/parallel"
	"piham/model"
)

// A point is one size of an experiment. What does not apply is 0.
type point struct{ Nodes, K, Degree int }

// A measurement is one number from one task.
type measurement struct {
	Table  string
	Preset preset
	At     point
	inference.Score
}

// A task is one network under one preset. It depends on the plan alone.
type task struct {
	name string
	run  func(ctx context.Context) ([]measurement, error)
}

func (t task) file() string { return filepath.Join(tasksDir, t.name+".json") }

// perform returns the measurements of the tasks, in their order. It runs those
// whose files are missing or damaged.
func (s *study) perform(ctx context.Context, tasks []task) ([]measurement, error) {
	results := make([][]measurement, len(tasks))
	var pending []int
	for i, t := range tasks {
		saved, err := os.ReadFile(filepath.Join(s.dir, t.file()))
		if err != nil || json.Unmarshal(saved, &results[i]) != nil {
			pending = append(pending, i)
		}
	}
	var reporting sync.Mutex
	done := len(tasks) - len(pending)
	if done > 0 {
		s.report(fmt.Sprintf("%d of %d were saved earlier", done, len(tasks)))
	}
	err := parallel.Pool(ctx, s.threads, len(pending), func(ctx context.Context, at int) (err error) {
		i := pending[at]
		results[i], err = s.runAndSave(ctx, tasks[i])
		if err != nil {
			return fmt.Errorf("%s: %w", tasks[i].name, err)
		}
		reporting.Lock()
		defer reporting.Unlock()
		done++
		s.report(fmt.Sprintf("%d of %d: %s", done, len(tasks), tasks[i].name))
		return nil
	})
	return slices.Concat(results...), err
}

func (s *study) runAndSave(ctx context.Context, t task) ([]measurement, error) {
	found, err := t.run(ctx)
	if err != nil {
		return nil, err
	}
	saved, err := json.Marshal(found)
	if err != nil {
		return nil, err
	}
	return found, s.save(t.file(), saved)
}

// crossValidate scores the plan's folds. like gives the table, the preset and the point.
func (s *study) crossValidate(ctx context.Context, data *model.Dataset, like measurement) ([]measurement, error) {
	var found []measurement
	settings := s.settings(like.Preset)
	for fold := range s.Folds {
		scores, err := inference.ScoreFold(ctx, data, like.At.K, settings, fold, folds, inference.Control{})
		if err != nil {
			return nil, err
		}
		for _, score := range scores {
			like.Score = score
			found = append(found, like)
		}
	}
	return found, nil
}

// with returns a measurement like m of something that has no baseline.
func (m measurement) with(column string, metric model.Metric, value float64) measurement {
	m.Score = inference.Score{Column: column, Metric: metric, Value: value}
	return m
}
