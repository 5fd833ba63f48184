package gittest

import "testing"

func TestServerWantsTheToken(t *testing.T) {
	origin := New(t)
	origin.Commit(map[string]string{"a.txt": "one"})
	server := Serve(t, "secret", map[string]*Repo{"acme/shop": origin})
	right := "http.extraheader=" + server.Header()
	wrong := "http.extraheader=" + (&Server{token: "guess"}).Header()

	for name, settings := range map[string][]string{
		"no token":        nil,
		"another token":   {"-c", wrong},
		"the token twice": {"-c", right, "-c", right},
	} {
		before := server.Refused()
		_, err := New(t).Run(nil, append(settings, "fetch", server.URL+"/acme/shop")...)
		if err == nil || server.Refused() == before {
			t.Errorf("a fetch with %s was not refused: %v", name, err)
		}
	}
	if _, err := New(t).Run(nil, "-c", right, "fetch", server.URL+"/acme/other"); err == nil {
		t.Error("an unknown repository was served")
	}
}

func TestServerAllowsPartialClones(t *testing.T) {
	origin := New(t)
	old := origin.Commit(map[string]string{"a.txt": "one"})
	origin.Commit(map[string]string{"a.txt": "two"})
	server := Serve(t, "secret", map[string]*Repo{"acme/shop": origin})
	header := "http.extraheader=" + server.Header()

	for _, path := range []string{"/acme/shop", "/acme/shop.git"} {
		clone := New(t)
		clone.Git("remote", "add", "origin", server.URL+path)
		clone.Git("-c", header, "fetch", "--depth=1", "--filter=blob:none", "origin", old)
		if _, err := clone.Run(nil, "show", old+":a.txt"); err == nil {
			t.Errorf("%s: the file came despite the filter", path)
		}
		if got := clone.Git("-c", header, "show", old+":a.txt"); got != "one" {
			t.Errorf("%s: the file fetched on demand = %q, want one", path, got)
		}
	}
}
