package doctest

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"piham/internal/base/shellwords"
)

const root = "../.."

func pages(t *testing.T) map[string]string {
	t.Helper()
	paths, _ := filepath.Glob(root + "/docs/*.md")
	readme, _ := filepath.Glob(root + "/README.md")
	texts := map[string]string{}
	for _, path := range append(paths, readme...) {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[path] = strings.ReplaceAll(string(text), "\r\n", "\n")
	}
	return texts
}

// commands returns the piham commands that follow the prompt in a page's blocks of one language.
func commands(page, language, prompt string) (found []string) {
	inside := false
	for line := range strings.Lines(strings.ReplaceAll(page, "\\\n", " ")) {
		line = strings.TrimSpace(line)
		if fence, ok := strings.CutPrefix(line, "```"); ok {
			inside = fence == language
		} else if inside && strings.HasPrefix(line, prompt+"piham ") {
			found = append(found, strings.TrimPrefix(line, prompt))
		}
	}
	return found
}

func TestCommandsAreFound(t *testing.T) {
	page := "piham no\n```sh\ngo test\npiham fit \\\n-k 2\n```\npiham no\n```console\n$ piham run\npiham no\n```\n"
	got := slices.Concat(commands(page, "sh", ""), commands(page, "console", "$ "))
	if !slices.Equal(got, []string{"piham fit  -k 2", "piham run"}) {
		t.Errorf("got %q", got)
	}
}

func TestTheCommandsShownWork(t *testing.T) {
	if testing.Short() {
		t.Skip("builds and runs the program")
	}
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("needs a POSIX shell")
	}
	bin, shown := t.TempDir(), 0
	if output, err := exec.Command("go", "build", "-o", bin, root).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for path, page := range pages(t) {
		lines := commands(page, "sh", "")
		for _, line := range commands(page, "console", "$ ") {
			lines = append(lines, askingForHelp(t, line))
		}
		shown += len(lines)
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			dir := folderWithData(t)
			for _, line := range lines {
				shell := exec.CommandContext(t.Context(), "sh", "-c", line)
				shell.Dir = dir
				search := bin + string(os.PathListSeparator) + os.Getenv("PATH")
				shell.Env = []string{"HOME=" + dir, "TMPDIR=" + dir, "PATH=" + search}
				if output, err := shell.CombinedOutput(); err != nil {
					t.Fatalf("%s\n%v\n%s", line, err, output)
				}
			}
		})
	}
	if shown == 0 {
		t.Error("no page shows a command")
	}
}

// folderWithData returns a fresh folder that holds sample_data, and a third of the institute as edges.csv and nodes.csv.
func folderWithData(t *testing.T) string {
	t.Helper()
	dir, samples := t.TempDir(), filepath.Join(root, "sample_data")
	failures := os.CopyFS(filepath.Join(dir, "sample_data"), os.DirFS(samples))
	fromFortyOn := regexp.MustCompile(`(?m)^.*\bp(0[4-9]|1\d)\d,.*\n`)
	for _, name := range []string{"edges.csv", "nodes.csv"} {
		whole, err := os.ReadFile(filepath.Join(samples, "institute", name))
		failures = errors.Join(failures, err, os.WriteFile(filepath.Join(dir, name), fromFortyOn.ReplaceAll(whole, nil), 0o666))
	}
	if failures != nil {
		t.Fatal(failures)
	}
	return dir
}

// askingForHelp returns a command that parses the line's flags and does nothing else.
func askingForHelp(t *testing.T, line string) string {
	t.Helper()
	line, _, _ = strings.Cut(line, " #")
	words, err := shellwords.Split(line)
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	if end := slices.IndexFunc(words, regexp.MustCompile(`^\d?[|&;<>]`).MatchString); end >= 0 {
		words = words[:end]
	}
	return shellwords.Join(append(words, "--help")...)
}

func TestLinksLeadSomewhere(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^():#\s]+)(#[^)]*)?\)`)
	for path, page := range pages(t) {
		for _, match := range link.FindAllStringSubmatch(page, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), match[1])); err != nil {
				t.Errorf("%s links to %s, which does not exist", filepath.Base(path), match[1])
			}
		}
	}
}
