//go:build !unix

package fix

import (
	"io/fs"
	"os"
)

// copyOwner does nothing. On Windows, a new file inherits who may use it from its folder.
func copyOwner(*os.File, fs.FileInfo) error { return nil }
