package githubtest

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"
)

// call is a request on its way through a handler.
type call struct {
	*http.Request
	// header belongs to the response.
	header http.Header
	origin string
}

// decode is stricter than GitHub, which would ignore a misspelt field.
func (c *call) decode(into any) error {
	decoder := json.NewDecoder(c.Body)
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil {
		return invalidRequest("%v", err)
	}
	return nil
}

// number returns a numeric path parameter, or 0, which is never a valid id.
func (c *call) number(name string) int64 {
	n, _ := strconv.ParseInt(c.PathValue(name), 10, 64)
	return n
}

func (c *call) query(name string) string { return c.URL.Query().Get(name) }

func (c *call) positiveQuery(name string, fallback int) int {
	if n, err := strconv.Atoi(c.query(name)); err == nil && n > 0 {
		return n
	}
	return fallback
}

func (c *call) accepts(mediaType string) bool {
	return strings.Contains(c.Header.Get("Accept"), mediaType)
}

// page returns the requested page of items, never nil, and sets the Link header if more pages follow.
func page[T any](c *call, items []T) []T {
	size, number := min(c.positiveQuery("per_page", 30), 100), c.positiveQuery("page", 1)
	if last := (len(items) + size - 1) / size; number < last {
		c.header.Set("Link", c.link(number+1, "next")+", "+c.link(last, "last"))
	}
	start := min((number-1)*size, len(items))
	return append([]T{}, items[start:min(start+size, len(items))]...)
}

func (c *call) link(number int, relation string) string {
	path, _, _ := strings.Cut(c.RequestURI, "?")
	query, _ := url.ParseQuery(c.URL.RawQuery)
	query.Set("page", strconv.Itoa(number))
	return fmt.Sprintf("<%s%s?%s>; rel=%q", c.origin, path, query.Encode(), relation)
}

// rawBytes is a body that is not JSON.
type rawBytes []byte

func send(w http.ResponseWriter, status int, value any) {
	switch value := value.(type) {
	case nil:
		w.WriteHeader(status)
	case rawBytes:
		w.Header().Set("Content-Type", "application/vnd.github.raw")
		w.WriteHeader(status)
		_, _ = w.Write(value) // w is a recorder
	default:
		w.Header().Set("Content-Type", "application/json; charset=utf-8")
		w.WriteHeader(status)
		_ = json.NewEncoder(w).Encode(value)
	}
}

// errorResponse is the status and body of a failed request.
type errorResponse struct {
	Message string `json:"message"`
	// Errors holds strings for reviews, and fieldError values elsewhere.
	Errors []any `json:"errors,omitempty"`

	status int
	// problem is set when the client is at fault, and is recorded for Problems. It gives more detail than GitHub does.
	problem string
}

func (r *errorResponse) Error() string { return r.Message }

type fieldError struct {
	Resource string `json:"resource"`
	Code     string `json:"code"`
	Field    string `json:"field"`
	Message  string `json:"message,omitempty"`
}

var (
	errNotFound        = &errorResponse{status: http.StatusNotFound, Message: "Not Found"}
	errUnknownEndpoint = &errorResponse{status: http.StatusNotFound, Message: "Not Found", problem: "unknown endpoint"}
)

func forbidden(message string) *errorResponse {
	return &errorResponse{status: http.StatusForbidden, Message: message}
}

// unprocessable is a 422 that even a correct client can receive, as in a race.
func unprocessable(message string) *errorResponse {
	return &errorResponse{status: http.StatusUnprocessableEntity, Message: message}
}

func invalidRequest(format string, args ...any) *errorResponse {
	cause := fmt.Sprintf(format, args...)
	return &errorResponse{status: http.StatusUnprocessableEntity, Message: "Invalid request.\n\n" + cause, problem: cause}
}

func validationFailed(detail fieldError, problem string) *errorResponse {
	return &errorResponse{status: http.StatusUnprocessableEntity, Message: "Validation Failed", Errors: []any{detail}, problem: problem}
}
