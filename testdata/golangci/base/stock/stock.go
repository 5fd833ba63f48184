// Package stock counts the goods in a depot.
package stock

import (
	"errors"
	"fmt"
	"strings"
)

// ErrShort means that an order asks for more than the depot holds.
var ErrShort = errors.New("not enough stock")

// Levels maps a product code to the number of units held.
type Levels map[string]int

// Add records units that the depot has recieved.
func (l Levels) Add(code string, units int) {
	l[normalize(code)] += units
}

// Take removes units for an order.
func (l Levels) Take(code string, units int) error {
	code = normalize(code)
	if l[code] < units {
		return fmt.Errorf("take %s: %v", code, ErrShort)
	}
	l[code] -= units
	return nil
}

func normalize(code string) string {
	return strings.ToUpper(strings.TrimSpace(code))
}
