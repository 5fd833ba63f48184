package repo

import (
	"bytes"
	"crypto/sha1"
	"crypto/sha256"
	"fmt"
)

// AsBlob returns the content of the blob with that id, if data is that blob as git
// may have checked it out: as it is, with Windows line ends, or in UTF-16 or UTF-32.
func AsBlob(data []byte, id string) (blob []byte, ok bool) {
	if isBlob(data, id) {
		return data, true
	}
	data = DecodeWide(data)
	if isBlob(data, id) {
		return data, true
	}
	data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	return data, isBlob(data, id)
}

func isBlob(data []byte, id string) bool {
	hash := sha1.New()
	if len(id) == 2*sha256.Size {
		hash = sha256.New()
	}
	hash.Write(append(fmt.Appendf(nil, "blob %d\x00", len(data)), data...))
	return fmt.Sprintf("%x", hash.Sum(nil)) == id
}
