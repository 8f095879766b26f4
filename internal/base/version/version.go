package version

import (
	"runtime/debug"
	"strings"
)

// release is set by the linker when release archives are built.
var release string

// String returns the release, or else the version that Go took from the checkout.
func String() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "devel"
}
