package ui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/term"

	"piham/ui/internal/termguard"
	tty "piham/ui/internal/terminal"
)

func init() { termguard.Restore() }

// Run shows the app on the terminal until the user quits, and then writes
// where the runs are saved. If the terminal hangs up, the work that the user
// asked for is finished first. If ctx ends or the user interrupts work, its
// state is saved and the error is [context.Canceled].
func Run(ctx context.Context, config Config, terminal *os.File) error {
	a := newApp(config, terminal, os.Getenv)
	var program *tea.Program
	options := []tea.ProgramOption{
		tea.WithOutput(terminal), tea.WithAltScreen(), tea.WithoutSignalHandler(), tea.WithInputTTY(),
	}
	if term.IsTerminal(os.Stdin.Fd()) {
		lost := func() { program.Send(hangUp{}) }
		options = append(options, tea.WithInput(tty.Keyboard{File: os.Stdin, Lost: lost}))
	}
	if config.Mouse {
		options = append(options, tea.WithMouseCellMotion())
	}
	program = tea.NewProgram(a, options...)
	defer context.AfterFunc(ctx, program.Quit)()
	defer forwardHangUp(program)()

	_, err := program.Run()
	if err != nil && !errors.Is(err, tea.ErrProgramPanic) && a.exits.session != nil {
		a.exits.session.Wait() // the terminal is gone
		err = nil
	}
	a.exits.farewell(terminal)
	switch {
	case err != nil:
		return fmt.Errorf("the app ended early: %w", err)
	case a.exits.interrupted:
		return context.Canceled
	}
	return ctx.Err()
}

// forwardHangUp tells the program of SIGHUP, until the function that it returns is called.
func forwardHangUp(program *tea.Program) (stop func()) {
	signals, stopped := make(chan os.Signal, 1), make(chan struct{})
	signal.Notify(signals, syscall.SIGHUP)
	go func() {
		select {
		case <-signals:
			program.Send(hangUp{})
		case <-stopped:
		}
	}()
	return func() {
		signal.Ignore(syscall.SIGHUP)
		close(stopped)
	}
}
