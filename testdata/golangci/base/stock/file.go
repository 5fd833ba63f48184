package stock

import (
	"encoding/json"
	"os"
)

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
