package analyse

import "time"

// accessTime returns the zero time, since Windows may note a read up to an hour late.
func accessTime(string) time.Time { return time.Time{} }
