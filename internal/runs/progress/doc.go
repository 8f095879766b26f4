// Package progress says how far a job has come. A [List] follows the tasks of
// one stage, a [Tracker] the stages of one job, and a [Snapshot] is what the
// commands and the app show of them.
package progress

import "time"

// Pulse is how often a process tells others of its progress, and looks for word from them.
const Pulse = 250 * time.Millisecond
