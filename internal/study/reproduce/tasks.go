package reproduce

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"piham/inference"
	"piham/internal/base/atomicfile"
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

// A study is one plan at work in one folder.
type study struct {
	Plan
	dir     string
	threads int
	report  func(line string)
}

const (
	planFile = "plan.json"
	tasksDir = "tasks"
)

// claim makes the folder, unless it holds anything but this plan's work.
func (s *study) claim() error {
	plan, err := json.MarshalIndent(s.Plan, "", "  ")
	if err != nil {
		return err
	}
	earlier, err := os.ReadFile(filepath.Join(s.dir, planFile))
	entries, _ := os.ReadDir(s.dir) // a folder that cannot be read fails below
	entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool { return atomicfile.IsDraft(e.Name()) })
	switch {
	case err == nil && !bytes.Equal(earlier, plan):
		return fmt.Errorf("%s holds experiments with another setting or seed (see its %s); choose another --out", s.dir, planFile)
	case err != nil && len(entries) > 0:
		return fmt.Errorf("%s holds other files; choose another --out", s.dir)
	}
	if err := os.MkdirAll(s.dir, 0o777); err != nil {
		return err
	}
	if err := s.save(planFile, plan); err != nil {
		return err
	}
	return os.MkdirAll(filepath.Join(s.dir, tasksDir), 0o777)
}

func (s *study) write(name string, write func(io.Writer) error) error {
	return atomicfile.Write(filepath.Join(s.dir, name), true, write)
}

func (s *study) save(name string, content []byte) error {
	return s.write(name, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// perform returns the measurements of the tasks, in their order. It runs those
// whose files are missing or damaged.
func (s *study) perform(ctx context.Context, tasks []task) ([]measurement, error) {
	file := func(t task) string { return filepath.Join(tasksDir, t.name+".json") }
	results := make([][]measurement, len(tasks))
	var pending []int
	for i, t := range tasks {
		if saved, err := os.ReadFile(filepath.Join(s.dir, file(t))); err != nil || json.Unmarshal(saved, &results[i]) != nil {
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
		if results[i], err = tasks[i].run(ctx); err != nil {
			return fmt.Errorf("%s: %w", tasks[i].name, err)
		}
		saved, err := json.Marshal(results[i])
		if err != nil {
			return fmt.Errorf("%s: %w", tasks[i].name, err)
		}
		if err := s.save(file(tasks[i]), saved); err != nil {
			return err
		}
		reporting.Lock()
		defer reporting.Unlock()
		done++
		s.report(fmt.Sprintf("%d of %d: %s", done, len(tasks), tasks[i].name))
		return nil
	})
	return slices.Concat(results...), err
}

// crossValidate scores the plan's folds. like gives the table, the preset and the point.
func (s *study) crossValidate(ctx context.Context, data *model.Dataset, like measurement) ([]measurement, error) {
	var found []measurement
	for fold := range s.Folds {
		scores, err := inference.ScoreFold(ctx, data, like.At.K, s.settings(like.Preset), fold, folds, inference.Control{})
		if err != nil {
			return nil, err
		}
		for _, like.Score = range scores {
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
