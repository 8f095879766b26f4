package parallel

import (
	"fmt"
	"runtime/debug"
)

// A panicError carries a panic out of the goroutine where it happened.
type panicError struct {
	message string
	stack   []byte
}

// newPanicError records a recovered value with the stack that raised it.
func newPanicError(value any) *panicError {
	if inner, ok := value.(*panicError); ok {
		return inner
	}
	return &panicError{message: fmt.Sprint(value), stack: debug.Stack()}
}

func (e *panicError) Error() string {
	return fmt.Sprintf("internal error: %s\n%s", e.message, e.stack)
}
