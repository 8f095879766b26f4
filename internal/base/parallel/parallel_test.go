package parallel

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
)

func TestTeamRunsEachJobOnceOnAWorkerOfItsOwn(t *testing.T) {
	for _, team := range []*Team{nil, NewTeam(0), NewTeam(2), NewTeam(7)} {
		busy := make([]atomic.Bool, team.Threads())
		for round := range 2000 {
			calls := make([]int, round%23)
			team.Run(len(calls), func(index, worker int) {
				if busy[worker].Swap(true) {
					t.Errorf("two jobs share worker %d", worker)
				}
				calls[index]++
				busy[worker].Store(false)
			})
			if slices.ContainsFunc(calls, func(n int) bool { return n != 1 }) {
				t.Fatalf("%d threads made the calls %v", team.Threads(), calls)
			}
		}
		team.Close()
	}
}

func TestTeamAllocatesNothing(t *testing.T) {
	team := NewTeam(2)
	defer team.Close()
	job := func(int, int) {}
	if n := testing.AllocsPerRun(100, func() { team.Run(8, job) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestWorkersPanicReachesThePoolWithItsStack(t *testing.T) {
	team := NewTeam(2)
	defer team.Close()
	err := Pool(t.Context(), 1, 1, func(context.Context, int) error {
		started := make(chan struct{})
		team.Run(2, func(_, worker int) {
			if worker == 0 {
				<-started
				return
			}
			close(started)
			explode()
		})
		return nil
	})
	if err == nil || !strings.Contains(err.Error(), "boom") || !strings.Contains(err.Error(), "explode") {
		t.Fatalf("got %v", err)
	}
	team.Run(4, func(int, int) {}) // the panic is not raised twice
}

func explode() { panic("boom") }

func TestPoolTakesTasksInOrder(t *testing.T) {
	var order []int
	err := Pool(t.Context(), 1, 4, func(_ context.Context, index int) error {
		order = append(order, index)
		return nil
	})
	if err != nil || !slices.Equal(order, []int{0, 1, 2, 3}) {
		t.Errorf("ran %v with error %v", order, err)
	}
}

func TestPoolStopsAtTheFirstError(t *testing.T) {
	failure := errors.New("failed")
	err := Pool(t.Context(), 2, 100, func(ctx context.Context, index int) error {
		switch index {
		case 0:
			<-ctx.Done()
			return ctx.Err()
		case 1:
			return failure
		}
		t.Errorf("task %d started after the error", index)
		return nil
	})
	if !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
}

func TestPoolReportsCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ran := 0
	err := Pool(ctx, 1, 5, func(context.Context, int) error {
		ran++
		cancel()
		return nil
	})
	if !errors.Is(err, context.Canceled) || ran != 1 {
		t.Errorf("ran %d tasks with error %v", ran, err)
	}
}

func ExampleTeam() {
	team := NewTeam(4)
	defer team.Close()
	squares := make([]int, 5)
	team.Run(len(squares), func(i, _ int) { squares[i] = i * i })
	fmt.Println(squares)
	// Output: [0 1 4 9 16]
}
