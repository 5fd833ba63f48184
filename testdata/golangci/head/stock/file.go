package stock

import (
	"encoding/json"
	"fmt"
	"os"
)

// Save writes the levels to path.
func (l Levels) Save(path string) error {
	data, err := json.Marshal(l)
	if err != nil {
		return fmt.Errorf("save %s: %v", path, err)
	}
	os.WriteFile(path, data, 0o644)
	return nil
}

// Load reads the levels saved at path.
func Load(path string) (Levels, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	levels := Levels{}
	json.Unmarshal(data, &levels)
	return levels, nil
}
