package runs

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"piham/internal/base/atomicfile"
	"piham/internal/report/tables"
)

// publish writes the tables of the fit at k. None replaces an earlier one until all are written, and run.json comes last.
func (j *Job) publish(ctx context.Context, k int) error {
	r := j.run
	j.begin(Writing, k, planWriting(r.data, r.plan.Settings, k), 0)
	release, err := r.claims.claim(ctx, summaryFile)
	if err != nil {
		return err
	}
	defer release()
	saved, err := r.latest(k)
	if err != nil {
		return err
	}
	dir := r.TablesDir(k)
	if j.isFirst() {
		dir = r.dir
	} else if dir != r.dir {
		if err := makeSubfolder(dir); err != nil {
			return err
		}
	}

	// Tables carry no checksum. Waiting for the disk is worth it if they replace others, or took a while to earn.
	durable := exists(filepath.Join(dir, summaryFile)) || j.Snapshot().Elapsed > 5*time.Second
	var drafts []*atomicfile.Draft
	defer func() {
		for _, draft := range drafts {
			draft.Discard()
		}
	}()
	prepare := func(name string, write func(io.Writer) error) {
		var draft *atomicfile.Draft
		if err == nil {
			draft, err = atomicfile.Prepare(filepath.Join(dir, name), durable, write)
		}
		if err == nil {
			drafts = append(drafts, draft)
		}
	}
	for _, table := range tables.OfResult(r.data, saved.Result) {
		prepare(table.Name+".csv", func(w io.Writer) error { return table.WriteCSV(ctx, w, j.work.threads()) })
	}
	prepare(summaryFile, func(w io.Writer) error { return r.writeSummary(w, saved, dir == r.dir) })
	if old := readHeadline(dir).K; err == nil && old > 0 && old != k {
		err = demote(dir, old)
	}
	for ; err == nil && len(drafts) > 0; drafts = drafts[1:] {
		err = drafts[0].Commit()
	}
	if err != nil {
		return err
	}

	r.mu.Lock()
	if at, found := slices.BinarySearch(r.fitted, k); !found {
		r.fitted = slices.Insert(r.fitted, at, k)
	}
	if dir == r.dir {
		r.topK = k
	}
	r.mu.Unlock()
	if dir == r.dir {
		return removeTablesOfK(r.dir, k)
	}
	return nil
}

// makeSubfolder makes the folder for the tables of one K.
func makeSubfolder(dir string) error {
	if exists(filepath.Join(dir, stateDir)) {
		return fmt.Errorf("the tables belong in %s, but that is a run of its own; move it elsewhere", dir)
	}
	return os.MkdirAll(dir, 0o777)
}

// demote moves the tables at the top to the subfolder of their K, when a
// Select that was stopped or extended is repeated and recommends another.
func demote(runDir string, k int) error {
	dir := filepath.Join(runDir, dirOfK(k))
	err := makeSubfolder(dir)
	if err != nil {
		return err
	}
	for _, name := range fitFiles {
		if failed := os.Rename(filepath.Join(runDir, name), filepath.Join(dir, name)); !isAbsent(failed) {
			err = errors.Join(err, failed)
		}
	}
	return err
}

// publishScores writes cv.csv.
func (r *Run) publishScores(ctx context.Context) error {
	release, err := r.claims.claim(ctx, scoresFile)
	if err != nil {
		return err
	}
	defer release()
	r.mu.Lock()
	scores, _ := r.scores()
	r.mu.Unlock()
	return atomicfile.Write(filepath.Join(r.dir, scoresFile), true, func(w io.Writer) error {
		return tables.OfScores(scores).WriteCSV(ctx, w, 1)
	})
}

func removeTables(dir string) error {
	var failures error
	for _, name := range fitFiles {
		if err := os.Remove(filepath.Join(dir, name)); !isAbsent(err) {
			failures = errors.Join(failures, err)
		}
	}
	return failures
}

// removeTablesOfK removes the subfolder of one K, but for any files that the user has put there.
func removeTablesOfK(runDir string, k int) error {
	dir := filepath.Join(runDir, dirOfK(k))
	if !exists(filepath.Join(dir, summaryFile)) || exists(filepath.Join(dir, stateDir)) {
		return nil
	}
	if err := removeTables(dir); err != nil || len(namesIn(dir)) > 0 {
		return err
	}
	return os.Remove(dir)
}
