package publish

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
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

// Stage returns the writing of the tables at k, with its cost.
func Stage(f *store.Folder, k int) tasks.Stage {
	row := time.Microsecond
	if f.Plan.Settings.MapOnly {
		row /= 2
	}
	return tasks.Single(progress.Writing, k, tasks.Cost{Time: row * time.Duration(2*k*len(f.Data.Nodes))})
}

// Options say where and how the tables of a fit are written.
type Options struct {
	// Top puts them at the top of the folder, and moves those of another K from there to their subfolder.
	Top bool
	// Durable waits until they are on the disk, as is always done where they replace
	// others. Tables carry no checksum, so that is worth its time after a long fit.
	Durable bool
	Threads int
}

// Fit writes the tables of the fit at k. None replaces an earlier one until all are written, and run.json comes last.
func Fit(ctx context.Context, f *store.Folder, k int, options Options) error {
	release, err := f.Claims.Claim(ctx, store.SummaryFile)
	if err != nil {
		return err
	}
	defer release()
	saved, err := f.Fit(k).Latest()
	if err != nil {
		return err
	}
	top := options.Top || k == f.OwnK()
	dir := f.Dir
	if !top {
		dir = f.TablesDir(k)
		if err := makeSubfolder(dir); err != nil {
			return err
		}
	}

	replaces := store.Exists(filepath.Join(dir, store.SummaryFile))
	files := &atomicfile.Set{Dir: dir, Durable: options.Durable || replaces}
	defer files.Discard()
	newer, err := newerTables(f, saved)
	if err != nil {
		return err
	}
	addTables(ctx, files, newer, options.Threads)
	addTables(ctx, files, tables.OfResult(f.Data, saved.Result), options.Threads)
	files.Add(store.SummaryFile, newSummary(f, saved, top).write)
	if err := files.Err(); err != nil {
		return err
	}
	if old := store.ReadHeadline(dir).K; top && old > 0 && old != k {
		if err := demote(dir, old); err != nil {
			return err
		}
	}
	if err := files.Commit(); err != nil {
		return err
	}
	f.NoteFitted(k, top)
	if top {
		return store.RemoveTablesOfK(f.Dir, k)
	}
	return nil
}

// Supplement gives a fit at k that an earlier release has published the tables
// that it lacks. It needs no lock, since it replaces nothing.
func Supplement(ctx context.Context, f *store.Folder, k, threads int) error {
	release, err := f.Claims.Claim(ctx, store.SummaryFile)
	if err != nil {
		return err
	}
	defer release()
	dir := f.TablesDir(k)
	lacks := func(name string) bool { return !store.Exists(filepath.Join(dir, name)) }
	if store.ReadHeadline(dir).K != k || !slices.ContainsFunc(store.FitFiles, lacks) {
		return nil
	}
	saved, err := f.Fit(k).Latest()
	if err != nil {
		return err
	}
	newer, err := newerTables(f, saved)
	if err != nil {
		return err
	}
	present := func(table tables.Table) bool { return !lacks(table.Name + ".csv") }
	files := &atomicfile.Set{Dir: dir, Durable: true}
	defer files.Discard()
	addTables(ctx, files, slices.DeleteFunc(newer, present), threads)
	return files.Commit()
}

// newerTables returns those that some earlier release did not write.
func newerTables(f *store.Folder, saved *store.Result) ([]tables.Table, error) {
	likeness, err := f.Fit(saved.Result.K).Likeness()
	newer := slices.Concat(tables.OfCommunities(f.Data, saved.Result), tables.OfTime(f.Data, saved.Result))
	return append(newer, tables.OfChanges(f.Data, likeness)), err
}

// Scores writes cv.csv.
func Scores(ctx context.Context, f *store.Folder) error {
	release, err := f.Claims.Claim(ctx, store.ScoresFile)
	if err != nil {
		return err
	}
	defer release()
	return atomicfile.Write(filepath.Join(f.Dir, store.ScoresFile), true, func(w io.Writer) error {
		return tables.OfScores(f.Scores.All()).WriteCSV(ctx, w, 1)
	})
}

func addTables(ctx context.Context, files *atomicfile.Set, all []tables.Table, threads int) {
	for _, table := range all {
		files.Add(table.Name+".csv", func(w io.Writer) error { return table.WriteCSV(ctx, w, threads) })
	}
}

// makeSubfolder makes the folder for the tables of one K.
func makeSubfolder(dir string) error {
	if store.IsRun(dir) {
		return fmt.Errorf("the tables belong in %s, but that is a run of its own; move it elsewhere", dir)
	}
	return os.MkdirAll(dir, 0o777)
}

// demote moves the tables at the top to the subfolder of their K, when work
// that was stopped or extended is repeated and settles on another.
func demote(runDir string, k int) error {
	dir := filepath.Join(runDir, store.DirOfK(k))
	if err := makeSubfolder(dir); err != nil {
		return err
	}
	var failures error
	for _, name := range store.FitFiles {
		if err := os.Rename(filepath.Join(runDir, name), filepath.Join(dir, name)); !store.IsAbsent(err) {
			failures = errors.Join(failures, err)
		}
	}
	return failures
}
