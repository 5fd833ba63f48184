package githubtest

import (
	"maps"
	"math"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
)

// Forever, as a Fault's Times, applies the fault to every matching request from the Nth on.
const Forever = math.MaxInt

// Fault makes chosen requests fail, or runs code while they are in flight.
type Fault struct {
	// Match is a regular expression for Request.String. Empty matches all.
	Match string
	// Sent, if set, is text that the request's body must have too.
	Sent string
	// Nth is the first matching request to hit, counted from 1 since Inject, and
	// Times is how many in a row. Both default to 1.
	Nth, Times int
	// After lets the request take effect first.
	After bool

	// Status, Header and Body replace the answer, if Status is set.
	Status int
	Header http.Header
	Body   string
	// Drop closes the connection without an answer.
	Drop bool
	// Do is called while the client waits, so that a test can simulate a concurrent job, a push
	// or a signal. It may send requests of its own.
	Do func()
}

type injectedFault struct {
	Fault
	pattern *regexp.Regexp
	seen    int
}

// Inject adds a fault. If several apply to one request, the one injected first wins.
func (s *Server) Inject(f Fault) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.faults = append(s.faults, &injectedFault{Fault: f, pattern: regexp.MustCompile(f.Match)})
}

// ClearFaults removes every fault.
func (s *Server) ClearFaults() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.faults = nil
}

// faultFor returns the fault that applies to r, or the zero Fault, which does nothing.
func (s *Server) faultFor(r Request) Fault {
	var hits []Fault
	for _, f := range s.faults {
		if !f.pattern.MatchString(r.String()) || !strings.Contains(r.Body, f.Sent) {
			continue
		}
		f.seen++
		if since := f.seen - max(f.Nth, 1); since >= 0 && since < max(f.Times, 1) {
			hits = append(hits, f.Fault)
		}
	}
	if len(hits) == 0 {
		return Fault{}
	}
	return hits[0]
}

func (f Fault) replacesResponse() bool { return f.Drop || f.Status != 0 }

func (f Fault) runIf(now bool) {
	if now && f.Do != nil {
		f.Do()
	}
}

func (f Fault) response() *httptest.ResponseRecorder {
	response := httptest.NewRecorder()
	if f.Drop {
		response.Code = 0
		return response
	}
	response.Code = f.Status
	maps.Copy(response.Header(), f.Header)
	response.Body.WriteString(f.Body)
	return response
}
