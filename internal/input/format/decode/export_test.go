package decode

// DeclaredPatterns returns the patterns of all packages that the test imports.
func DeclaredPatterns() []Pattern { return declared }
