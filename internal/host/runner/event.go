package runner

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
)

// Event returns the name of the event that started the workflow, and decodes its payload.
func (r Runner) Event(payload any) (name string, err error) {
	name, file := r.Getenv("GITHUB_EVENT_NAME"), r.Getenv("GITHUB_EVENT_PATH")
	if name == "" || file == "" {
		return "", errors.New("GITHUB_EVENT_NAME and GITHUB_EVENT_PATH are not set; outside GitHub Actions, use hunkgate check")
	}
	data, err := os.ReadFile(file)
	if err == nil {
		err = json.Unmarshal(data, payload)
	}
	if err != nil {
		return "", fmt.Errorf("cannot read the event in %s: %w; leave GITHUB_EVENT_PATH as the runner sets it", file, err)
	}
	return name, nil
}
