package formats

import (
	"archive/zip"
	"path"
	"strings"

	"piham/loaders/internal/limit"
	"piham/loaders/internal/text"
)

// An archive is a zip file: a workbook, NumPy's arrays, or tables.
type archive struct {
	*zip.Reader
	from *text.File
}

func openArchive(f *text.File) (archive, error) {
	packed, err := zip.NewReader(strings.NewReader(f.Content), int64(len(f.Content)))
	if err != nil {
		return archive{}, f.Explain(err)
	}
	// Package zip holds each member to the size that it declares.
	budget := uint64(limit.Unpacked(len(f.Content)))
	for _, member := range packed.File {
		if member.UncompressedSize64 > budget {
			return archive{}, f.Explain(text.ErrExpands)
		}
		budget -= member.UncompressedSize64
	}
	return archive{packed, f}, nil
}

// holds recognises a zip file by a member whose name matches the pattern.
func holds(pattern string) func(*text.File) bool {
	return func(f *text.File) bool {
		a, err := openArchive(f)
		return err == nil && a.member(pattern) != nil
	}
}

// member returns the first member whose name, without its folder, matches a pattern.
func (a archive) member(pattern string) *zip.File {
	for _, member := range a.File {
		if matches, _ := path.Match(pattern, path.Base(member.Name)); matches {
			return member
		}
	}
	return nil
}

func (a archive) unpack(member *zip.File) (string, error) {
	stream, err := member.Open()
	if err != nil {
		return "", a.from.Explain(err)
	}
	content, err := text.ReadSized(a.from.Context(), stream, int64(member.UncompressedSize64))
	if err != nil {
		return "", a.from.Explain(err)
	}
	return content, stream.Close()
}

// refuseArchive says why a zip file is in none of the formats.
func refuseArchive(f *text.File) error {
	a, err := openArchive(f)
	switch {
	case err != nil:
		return err
	case a.member("data.pkl") != nil:
		return f.Errorf(`this is a PyTorch file; convert it with numpy.savez("data.npz", **torch.load(file))`)
	case a.member("content.xml") != nil:
		return f.Errorf("this is an OpenDocument file; save it as .xlsx or CSV")
	}
	return f.Errorf("this zip file is no workbook, and holds no edges.csv; unpack it, and name the files in it")
}
