package figure

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/image/font/sfnt"
)

// A fontFinder looks through folders of fonts for characters that the embedded font lacks.
type fontFinder struct {
	folders func() []string

	mutex  sync.Mutex
	missed []rune
	fonts  []*sfnt.Font // those in use, whose files stay open
}

var systemFonts = &fontFinder{folders: systemFontFolders}

func systemFontFolders() []string {
	folders := []string{"/usr/share/fonts", "/usr/local/share/fonts", "/System/Library/Fonts", "/Library/Fonts"}
	if windows := os.Getenv("WINDIR"); windows != "" {
		folders = []string{filepath.Join(windows, "Fonts")}
	}
	if home, err := os.UserHomeDir(); err == nil {
		for _, own := range []string{".local/share/fonts", ".fonts", "Library/Fonts"} {
			folders = append(folders, filepath.Join(home, own))
		}
	}
	return folders
}

// with returns a font that has an outline for a character, or nil.
func (f *fontFinder) with(r rune) *sfnt.Font {
	const mostMisses = 8 // after that many, the folders are not read again for each character of a long text
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if at := slices.IndexFunc(f.fonts, func(font *sfnt.Font) bool { return hasOutline(font, r) }); at >= 0 {
		return f.fonts[at]
	}
	if slices.Contains(f.missed, r) || len(f.missed) == mostMisses {
		return nil
	}
	for _, folder := range f.folders() {
		if font := findFont(folder, r); font != nil {
			f.fonts = append(f.fonts, font)
			return font
		}
	}
	f.missed = append(f.missed, r)
	return nil
}

// findFont passes over whatever it cannot read.
func findFont(folder string, r rune) (font *sfnt.Font) {
	_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error {
		if slices.Contains([]string{".ttf", ".otf", ".ttc"}, strings.ToLower(filepath.Ext(path))) {
			if font = openFont(path, r); font != nil {
				return fs.SkipAll
			}
		}
		return nil
	})
	return font
}

func openFont(path string, r rune) *sfnt.Font {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	if collection, err := sfnt.ParseCollectionReaderAt(file); err == nil {
		if font, err := collection.Font(0); err == nil && hasOutline(font, r) {
			return font
		}
	}
	_ = file.Close() // it was only read
	return nil
}

// hasOutline is false for a coloured picture, such as an emoji.
func hasOutline(font *sfnt.Font, r rune) bool {
	glyph, err := font.GlyphIndex(nil, r)
	if glyph == 0 || err != nil {
		return false
	}
	_, err = font.LoadGlyph(nil, glyph, 1000, nil)
	return err == nil
}
