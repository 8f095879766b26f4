package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"piham/internal/base/machine"
	_ "piham/internal/base/machine/onearena" // for ulimit -v
	"piham/internal/base/safetext"
	"piham/internal/base/version"
	"piham/internal/runs/pool"
)

// The exit statuses.
const (
	statusDone        = 0
	statusFailed      = 1
	statusUsage       = 2
	statusInterrupted = 130
)

// newRoot returns the program's command tree.
func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "piham [FILE... | RUN]",
		Short: "Find overlapping communities in multilayer networks with node attributes",
		Long: `Piham finds overlapping communities in a network with several kinds of ties and
node attributes of any type, and says how sure it is about each node.

Without a command it opens the app: on a sample, on edge files, or on a run.`,
		Example: `  piham
  piham edges.csv --nodes nodes.csv
  piham my-run`,
		Version:          version.String(),
		SilenceErrors:    true,
		SilenceUsage:     true,
		PersistentPreRun: warnAboutRun,
	}
	addApp(root)
	root.AddCommand(
		newInspectCommand(),
		newFitCommand(),
		newSelectCommand(),
		newSampleCommand(),
		newCheckCommand(),
		newCompareCommand(),
		newEffectsCommand(),
		newPredictCommand(),
		newPlaceCommand(),
		newExportCommand(),
		newResumeCommand(),
		newWorkCommand(),
		newSimulateCommand(),
		newReproduceCommand(),
		newCalibrateCommand(),
	)
	root.SetUsageFunc(printUsage)
	return root
}

// A usageError is a mistake in the command line, not in the data.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

// asUsage marks an error as wrong usage; nil stays nil.
func asUsage(err error) error {
	if err == nil {
		return nil
	}
	return usageError{err}
}

// usagef returns an error that ends the program with the status for wrong usage.
func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// Main runs a command line and returns its exit status. Ctrl-C and SIGTERM end
// the command's context, and a second one ends the process. A hang-up ends
// nothing, and neither does a standard error that nobody reads any more.
func Main(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer restore()
	// Programs such as timeout signal twice at once, which is not a second request.
	context.AfterFunc(ctx, func() { time.AfterFunc(500*time.Millisecond, restore) })
	signal.Ignore(syscall.SIGHUP, syscall.SIGPIPE)
	// The collector works harder near the limit, where otherwise the process would be killed.
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(max(machine.Memory()/10*9, pool.ProgramBytes))
	}
	return execute(ctx, args, stdin, stdout, stderr)
}

func execute(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRoot()
	root.SetArgs(append([]string{}, args...)) // nil would mean os.Args
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	addBuiltInExamples(root)
	addHelpAll(root)
	began := false
	noteBeginning(root, &began)

	command, err := root.ExecuteContextC(ctx)
	if way := wayOut(err); way != "" {
		err = fmt.Errorf("%w; %s", err, way)
	}
	switch {
	case err == nil || errors.Is(err, syscall.EPIPE): // the reader, such as head, has had enough
		return statusDone
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, "piham: interrupted")
		return statusInterrupted
	case !began || errors.As(err, new(usageError)):
		fmt.Fprintf(stderr, "piham: %s\nSee '%s --help'.\n", safetext.Lines(err.Error()), command.CommandPath())
		return statusUsage
	default:
		fmt.Fprintf(stderr, "piham: %s\n", safetext.Lines(err.Error()))
		return statusFailed
	}
}

// noteBeginning sets began once cobra has accepted the flags and arguments:
// every error before that is wrong usage. It also keeps a command from beginning
// where ulimit -v would end it before it has read its input.
func noteBeginning(command *cobra.Command, began *bool) {
	if run := command.RunE; run != nil {
		command.RunE = func(c *cobra.Command, args []string) error {
			*began = true
			if err := machine.CheckAddressSpace(bytesToRead(args)); err != nil {
				return err
			}
			return run(c, args)
		}
	}
	for _, child := range command.Commands() {
		noteBeginning(child, began)
	}
}
